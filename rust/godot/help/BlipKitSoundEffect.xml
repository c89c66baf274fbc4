<?xml version="1.0" encoding="UTF-8" ?>
<class name="BlipKitSoundEffect" inherits="AudioStream">
	<brief_description>
		Makes coins, jumps, lasers and other sound effects from a seed.
	</brief_description>
	<description>
		Pick a [member kind], try values of [member seed] until you like one, and bend the result with the other properties. It goes straight on any audio player. In the inspector you can hear each change and save the effect as a song.
		Pick this class for a sound on the same chip voices as your songs. Pick [AudioStreamBlipKitSfxr] to shape the waveform, the envelope and the filters yourself, or to bring a sound from sfxr.
		[codeblock]
		extends AudioStreamPlayer


		func _ready() -&gt; void:
			var effect := BlipKitSoundEffect.new()
			effect.kind = BlipKitSoundEffect.KIND_LASER
			effect.seed = 42
			effect.length_scale = 1.5
			stream = effect
			max_polyphony = 4
			play()
		[/codeblock]
		The same properties give the same song on every machine and in every release, so they are all that a game needs to store. A number outside its range is clamped. NaN is refused with an error.
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="create_song">
			<return type="AudioStreamBlipKitSong" />
			<description>
				Returns a new song that plays the effect once. Later changes to the effect do not reach it. Its [member AudioStreamBlipKitSong.source] is a few lines that you can edit, or save as a [code].blip[/code] file.
			</description>
		</method>
	</methods>
	<members>
		<member name="kind" type="int" setter="set_kind" getter="get_kind" enum="BlipKitSoundEffect.Kind" default="0">
			The family of the sound.
		</member>
		<member name="length_scale" type="float" setter="set_length_scale" getter="get_length_scale" default="1.0">
			Multiplies the length, by 0.25 to 4, and keeps the pitch.
		</member>
		<member name="pitch" type="float" setter="set_pitch" getter="get_pitch" default="0.0">
			Semitones by which the whole sound is moved, from -24 to 24.
		</member>
		<member name="seed" type="int" setter="set_seed" getter="get_seed" default="0">
			Picks one sound of the [member kind]: its waveform, notes and timing. Any integer will do, and neighbours are no more alike than others.
		</member>
		<member name="sweep_scale" type="float" setter="set_sweep_scale" getter="get_sweep_scale" default="1.0">
			Multiplies how far the pitch slides or leaps, by 0 to 2. At 0 the sound stays on its first note.
		</member>
		<member name="vibrato" type="float" setter="set_vibrato" getter="get_vibrato" default="0.0">
			The depth of a fast warble, in semitones to either side, from 0 to 12.
		</member>
		<member name="volume" type="float" setter="set_volume" getter="get_volume" default="1.0">
			The loudness, from 0 to 1. At 1 an effect peaks at about half of full scale.
		</member>
	</members>
	<constants>
		<constant name="KIND_COIN" value="0" enum="Kind">
			Two or three quick steps up, and a ring.
		</constant>
		<constant name="KIND_JUMP" value="1" enum="Kind">
			A rising slide.
		</constant>
		<constant name="KIND_LASER" value="2" enum="Kind">
			A steep fall from high up.
		</constant>
		<constant name="KIND_HIT" value="3" enum="Kind">
			A short burst of noise over a thud.
		</constant>
		<constant name="KIND_EXPLOSION" value="4" enum="Kind">
			Long noise that sinks to a rumble.
		</constant>
		<constant name="KIND_POWER_UP" value="5" enum="Kind">
			A broken chord that climbs.
		</constant>
	</constants>
</class>
