<?xml version="1.0" encoding="UTF-8" ?>
<class name="BlipKitTrack" inherits="RefCounted">
	<brief_description>
		One voice of the chip synth.
	</brief_description>
	<description>
		Plays one note at a time with a waveform or a sample, shaped by an instrument and by effects. It sounds once it is attached to an [AudioStreamBlipKit] that plays, and for as long as something holds it.
		[codeblock]
		extends AudioStreamPlayer

		const NOTES: Array[int] = [BlipKitTrack.NOTE_A_3, BlipKitTrack.NOTE_C_4, BlipKitTrack.NOTE_E_4]

		var _track := BlipKitTrack.create_with_waveform(BlipKitTrack.WAVEFORM_SQUARE)
		var _step := 0


		func _ready() -&gt; void:
			var synth := AudioStreamBlipKit.new()
			_track.duty_cycle = 8
			_track.set_vibrato(10, 0.2)
			_track.add_divider(60, _next_note)
			_track.attach(synth)
			stream = synth
			play()


		func _next_note() -&gt; int:
			_track.note = NOTES[_step % NOTES.size()]
			_step += 1
			return 0
		[/codeblock]
		Time is counted in ticks of the stream's [member AudioStreamBlipKit.clock_rate], 240 a second by default. Changes sound on the next tick, in the order in which they were made. Any thread may use a track, and none waits for the audio thread. A property reads back what was last set, even while the sound still slides there.
		A number outside its range is clamped. NaN is refused with an error.
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="add_divider">
			<return type="int" />
			<param index="0" name="tick_interval" type="int" />
			<param index="1" name="callback" type="Callable" />
			<description>
				Calls [param callback] on the next tick and then every [param tick_interval] ticks, which must be 1 or more. Returns the divider's id, or 0 after an error. Dividers run in the order in which they were added, and what they set sounds on that same tick.
				The callback takes no argument. It returns 0 or nothing to keep its interval, a positive number as its new interval, or a negative one to be removed.
				[b]Note:[/b] The callback runs on the audio thread. Keep it short, and reach nodes through [method Object.call_deferred]. A lambda that captures a local variable holding the track keeps the track alive until the divider is removed.
			</description>
		</method>
		<method name="attach">
			<return type="void" />
			<param index="0" name="stream" type="AudioStreamBlipKit" />
			<description>
				Plays the track in [param stream] from now on. It leaves the stream that it was in before.
			</description>
		</method>
		<method name="clear_dividers">
			<return type="void" />
			<description>
				Removes all of the track's dividers.
			</description>
		</method>
		<method name="create_with_waveform" qualifiers="static">
			<return type="BlipKitTrack" />
			<param index="0" name="waveform" type="int" enum="BlipKitTrack.Waveform" />
			<description>
				Returns a new track with [param waveform] as its [member waveform].
			</description>
		</method>
		<method name="detach">
			<return type="void" />
			<description>
				Takes the track out of its stream. That ends its note and pauses its dividers; its other settings stay. A track that is freed detaches itself.
			</description>
		</method>
		<method name="get_dividers">
			<return type="PackedInt32Array" />
			<description>
				Returns the ids of the track's dividers, in the order in which they run.
			</description>
		</method>
		<method name="get_filter_envelope">
			<return type="Dictionary" />
			<description>
				Returns what [method set_filter_envelope] was given, under the names of its parameters.
			</description>
		</method>
		<method name="get_tremolo">
			<return type="Dictionary" />
			<description>
				Returns what [method set_tremolo] was given, under the keys [code]ticks[/code], [code]delta[/code] and [code]slide_ticks[/code].
			</description>
		</method>
		<method name="get_vibrato">
			<return type="Dictionary" />
			<description>
				Returns what [method set_vibrato] was given, under the keys [code]ticks[/code], [code]delta[/code] and [code]slide_ticks[/code].
			</description>
		</method>
		<method name="has_divider">
			<return type="bool" />
			<param index="0" name="id" type="int" />
			<description>
				Returns [code]true[/code] if the track has a divider with this [param id].
			</description>
		</method>
		<method name="mute">
			<return type="void" />
			<description>
				Ends the note at once, without the instrument's release.
			</description>
		</method>
		<method name="release">
			<return type="void" />
			<description>
				Lets go of the note. It runs out through the rest of the instrument's envelopes or, without an instrument, through what follows a sample's sustain range. With neither it ends at once.
			</description>
		</method>
		<method name="remove_divider">
			<return type="void" />
			<param index="0" name="id" type="int" />
			<description>
				Removes the divider with this [param id]. A callback may remove any divider, its own too.
			</description>
		</method>
		<method name="reset">
			<return type="void" />
			<description>
				Ends the note and puts the settings and effects back to their defaults. The waveform, sample or FM patch, [member master_volume], the dividers and the stream stay.
			</description>
		</method>
		<method name="reset_divider">
			<return type="void" />
			<param index="0" name="id" type="int" />
			<param index="1" name="tick_interval" type="int" default="0" />
			<description>
				Makes the divider with this [param id] run on the next tick and count on from there. A [param tick_interval] above 0 becomes its new interval. From the divider's own callback, it only sets the interval.
			</description>
		</method>
		<method name="set_filter_envelope">
			<return type="void" />
			<param index="0" name="depth" type="float" />
			<param index="1" name="attack" type="int" />
			<param index="2" name="decay" type="int" />
			<param index="3" name="sustain" type="float" />
			<param index="4" name="release" type="int" />
			<description>
				Makes each new note move the cutoff of the filter. It rises by [param depth] semitones in [param attack] ticks, falls to the share [param sustain] of that in [param decay] ticks, and goes back to [member filter_cutoff] in [param release] ticks after the release.
				[param depth] is from -120 to 120, and 0 turns the envelope off. [param sustain] is from 0 to 1, and each time is at most 65536.
			</description>
		</method>
		<method name="set_tremolo">
			<return type="void" />
			<param index="0" name="ticks" type="int" />
			<param index="1" name="delta" type="float" />
			<param index="2" name="slide_ticks" type="int" default="0" />
			<description>
				Makes the volume dip by the share [param delta], from 0 to 1. It falls for [param ticks] ticks and rises for as many. 0 ticks turns the tremolo off.
				With [param slide_ticks], the speed and depth glide from their previous values in that time.
			</description>
		</method>
		<method name="set_vibrato">
			<return type="void" />
			<param index="0" name="ticks" type="int" />
			<param index="1" name="delta" type="float" />
			<param index="2" name="slide_ticks" type="int" default="0" />
			<description>
				Makes the pitch swing [param delta] semitones to either side of the note. A whole cycle takes four times [param ticks]. 0 ticks turns the vibrato off.
				With [param slide_ticks], the speed and depth glide from their previous values in that time.
			</description>
		</method>
	</methods>
	<members>
		<member name="arpeggio" type="PackedFloat32Array" setter="set_arpeggio" getter="get_arpeggio" default="PackedFloat32Array()">
			Offsets in semitones that are added to the note in turn, such as [code][0, 4, 7][/code] for a major chord. The first [constant ARPEGGIO_MAX] are kept, and an empty array turns it off. [member arpeggio_divider] sets the speed.
		</member>
		<member name="arpeggio_divider" type="int" setter="set_arpeggio_divider" getter="get_arpeggio_divider" default="4">
			The ticks for each offset of the [member arpeggio]. 0 halts it.
		</member>
		<member name="custom_waveform" type="BlipKitWaveform" setter="set_custom_waveform" getter="get_custom_waveform" default="null">
			A waveform of your own. Setting it ends the note, clears [member sample] and makes [member waveform] read [constant WAVEFORM_CUSTOM]. [code]null[/code] goes back to the square.
		</member>
		<member name="duty_cycle" type="int" setter="set_duty_cycle" getter="get_duty_cycle" default="4">
			The width of the square's pulse in sixteenths of its period, from 1 to 15. 8 sounds hollow, and values farther from it sound thinner. Other waveforms ignore it.
		</member>
		<member name="effect_divider" type="int" setter="set_effect_divider" getter="get_effect_divider" default="1">
			The ticks for each step of the slides, the portamento, the tremolo and the vibrato. 2 makes them coarser and twice as long. 0 halts them.
		</member>
		<member name="filter_cutoff" type="float" setter="set_filter_cutoff" getter="get_filter_cutoff" default="2000.0">
			The frequency at which the filter begins to cut, from 20 to 20000 Hz. It does not follow the note.
		</member>
		<member name="filter_mode" type="int" setter="set_filter_mode" getter="get_filter_mode" enum="BlipKitTrack.FilterMode" default="0">
			What the filter lets through. It cuts by 12 dB per octave, and works on waveforms, samples and FM patches alike.
		</member>
		<member name="filter_resonance" type="float" setter="set_filter_resonance" getter="get_filter_resonance" default="0.0">
			How much the filter stresses its cutoff, from 0 to 1. At 1 a low-pass or a high-pass has a peak of 27 dB, so lower [member volume]. A band-pass gets narrower instead.
		</member>
		<member name="filter_slide" type="int" setter="set_filter_slide" getter="get_filter_slide" default="0">
			The ticks that a change of [member filter_cutoff] takes, up to 65536. The slide moves evenly through the octaves. 0 turns it off.
		</member>
		<member name="fm_patch" type="BlipKitFMPatch" setter="set_fm_patch" getter="get_fm_patch" default="null">
			An FM patch to play in place of a waveform. Setting it ends the note, clears [member custom_waveform] and [member sample], and makes [member waveform] read [constant WAVEFORM_FM]. [code]null[/code] goes back to the square.
		</member>
		<member name="instrument" type="BlipKitInstrument" setter="set_instrument" getter="get_instrument" default="null">
			The envelopes that shape each note, or [code]null[/code] for none. A held note starts on a new instrument at once.
		</member>
		<member name="instrument_divider" type="int" setter="set_instrument_divider" getter="get_instrument_divider" default="4">
			The ticks for each value of an envelope that has no steps. 0 halts such envelopes.
		</member>
		<member name="master_volume" type="float" setter="set_master_volume" getter="get_master_volume" default="0.15">
			The track's level in the mix, from 0 to 1. Until it is first set it follows the waveform: 0.3 for the triangle, the sine and samples, and 0.15 for the others. The sum of the tracks is not clipped or limited, so leave room.
		</member>
		<member name="note" type="float" setter="set_note" getter="get_note" default="-1.0">
			The note that plays, in semitones from 0 ([code]NOTE_C_0[/code]) to 96 ([code]NOTE_C_8[/code]). Fractions lie between the keys. Each key has a constant, with [code]SH[/code] for a sharp, as in [code]NOTE_F_SH_2[/code]. [code]NOTE_A_3[/code], 45, is 440 Hz, so a MIDI note number is 24 higher.
			Setting it while a note is held only changes the pitch. To start the envelopes or the sample anew, call [method release] first. [constant NOTE_RELEASE] and [constant NOTE_MUTE] end the note, and it reads as [constant NOTE_RELEASE] while none is held.
		</member>
		<member name="panning" type="float" setter="set_panning" getter="get_panning" default="0.0">
			The place between left, -1, and right, 1. The far side is turned down and the near side stays as it is.
		</member>
		<member name="panning_slide" type="int" setter="set_panning_slide" getter="get_panning_slide" default="0">
			The ticks that later changes of [member panning] take, up to 65536. 0 makes them immediate.
		</member>
		<member name="phase_wrap" type="int" setter="set_phase_wrap" getter="get_phase_wrap" default="0">
			Restarts noise or a custom waveform after this many of its steps, at least 2. Noise that repeats has a pitch and sounds metallic. 0 turns it off.
		</member>
		<member name="pitch" type="float" setter="set_pitch" getter="get_pitch" default="0.0">
			Semitones added to every note, from -48 to 48.
		</member>
		<member name="portamento" type="int" setter="set_portamento" getter="get_portamento" default="0">
			The ticks in which a held note glides to the next [member note], up to 65536. 0 turns it off. To glide into a new note, set [member note] twice in a row.
		</member>
		<member name="sample" type="BlipKitSample" setter="set_sample" getter="get_sample" default="null">
			A recording to play in place of a waveform, which must have frames. Note 48, [code]NOTE_C_4[/code], plays it at its own speed. Setting it ends the note, clears [member custom_waveform], [member fm_patch] and [member sample_pitch], and makes [member waveform] read [constant WAVEFORM_SAMPLE]. [code]null[/code] goes back to the square.
		</member>
		<member name="sample_pitch" type="float" setter="set_sample_pitch" getter="get_sample_pitch" default="0.0">
			Semitones added to the notes of the [member sample], from -48 to 48, to tune it. Set it after the sample.
		</member>
		<member name="volume" type="float" setter="set_volume" getter="get_volume" default="1.0">
			The loudness from 0 to 1, as a share of [member master_volume]. Use it for accents and, with [member volume_slide], for fades.
		</member>
		<member name="volume_slide" type="int" setter="set_volume_slide" getter="get_volume_slide" default="0">
			The ticks that later changes of [member volume] take, up to 65536. 0 makes them immediate.
		</member>
		<member name="waveform" type="int" setter="set_waveform" getter="get_waveform" enum="BlipKitTrack.Waveform" default="0">
			What the track plays its notes with. Setting it ends the note. [constant WAVEFORM_CUSTOM] and [constant WAVEFORM_SAMPLE] are only read: set [member custom_waveform] or [member sample] instead.
		</member>
	</members>
	<constants>
		<constant name="ARPEGGIO_MAX" value="8">
			The most offsets in an [member arpeggio].
		</constant>
		<constant name="WAVEFORM_SQUARE" value="0" enum="Waveform">
			A pulse whose width is the [member duty_cycle]. The usual lead voice.
		</constant>
		<constant name="WAVEFORM_TRIANGLE" value="1" enum="Waveform">
			A triangle of 32 steps on 16 levels. Soft, and the usual bass.
		</constant>
		<constant name="WAVEFORM_NOISE" value="2" enum="Waveform">
			Noise from a shift register, brighter on higher notes. For drums and effects.
		</constant>
		<constant name="WAVEFORM_SAWTOOTH" value="3" enum="Waveform">
			A falling ramp of 7 steps. Bright and buzzing.
		</constant>
		<constant name="WAVEFORM_SINE" value="4" enum="Waveform">
			A sine of 32 steps. The plainest tone.
		</constant>
		<constant name="WAVEFORM_CUSTOM" value="5" enum="Waveform">
			The track plays its [member custom_waveform].
		</constant>
		<constant name="WAVEFORM_SAMPLE" value="6" enum="Waveform">
			The track plays its [member sample].
		</constant>
		<constant name="WAVEFORM_FM" value="7" enum="Waveform">
			The track plays its [member fm_patch].
		</constant>
		<constant name="FILTER_OFF" value="0" enum="FilterMode">
			The track has no filter.
		</constant>
		<constant name="FILTER_LOW_PASS" value="1" enum="FilterMode">
			The filter lets through what lies below the cutoff, which makes the sound darker.
		</constant>
		<constant name="FILTER_BAND_PASS" value="2" enum="FilterMode">
			The filter lets through what lies around the cutoff.
		</constant>
		<constant name="FILTER_HIGH_PASS" value="3" enum="FilterMode">
			The filter lets through what lies above the cutoff, which makes the sound thinner.
		</constant>
		<!-- generated notes -->
		<constant name="NOTE_RELEASE" value="-1" enum="Note">
			As a [member note], does what [method release] does.
		</constant>
		<constant name="NOTE_MUTE" value="-2" enum="Note">
			As a [member note], does what [method mute] does.
		</constant>
	</constants>
</class>
