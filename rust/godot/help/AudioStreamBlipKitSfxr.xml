<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamBlipKitSfxr" inherits="AudioStream">
	<brief_description>
		A sound effect of sfxr or jsfxr, as a stream for any audio player.
	</brief_description>
	<description>
		Choose [b]New AudioStreamBlipKitSfxr[/b] as a player's stream, and press a preset in the inspector until you like what you hear. The properties are sfxr's own sliders. An [code].sfs[/code] file in the project imports as this stream, and [method load_from_string] takes what jsfxr copies.
		[codeblock]
		extends AudioStreamPlayer


		func _ready() -&gt; void:
			var coin := AudioStreamBlipKitSfxr.create_with_preset(AudioStreamBlipKitSfxr.PRESET_COIN, 7)
			coin.env_decay = 0.3
			coin.variation = 0.3
			stream = coin
			max_polyphony = 4
			play()
		[/codeblock]
		Sliders run from 0 to 1, or from -1 to 1 where they have a direction. Any value from -4 to 4 is kept, because jsfxr's random sounds go beyond the sliders; others are refused with an error. A change is heard from the next playback on.
		Pick this class to shape a sound in detail or to bring one from sfxr. Pick [BlipKitSoundEffect] for a sound on the same chip voices as your songs, which you can save and edit as a song.
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="check_string" qualifiers="static">
			<return type="String" />
			<param index="0" name="text" type="String" />
			<description>
				Returns why [method load_from_string] would refuse [param text], or an empty string if it would not. It logs nothing.
			</description>
		</method>
		<method name="create_with_preset" qualifiers="static">
			<return type="AudioStreamBlipKitSfxr" />
			<param index="0" name="preset" type="int" enum="AudioStreamBlipKitSfxr.Preset" />
			<param index="1" name="seed" type="int" default="-1" />
			<description>
				Returns a new sound of a kind. One [param seed] always gives the same sound within a release, and -1 gives another at each call. To keep a sound, save the resource and not the seed.
			</description>
		</method>
		<method name="get_link">
			<return type="String" />
			<description>
				Returns the address at which jsfxr opens this sound, which [method load_from_string] also takes. A link has no room for [member sound_vol], [member flavor] or [member variation].
			</description>
		</method>
		<method name="load_from_buffer" qualifiers="static">
			<return type="AudioStreamBlipKitSfxr" />
			<param index="0" name="buffer" type="PackedByteArray" />
			<description>
				As [method load_from_file], from the bytes of a file.
			</description>
		</method>
		<method name="load_from_file" qualifiers="static">
			<return type="AudioStreamBlipKitSfxr" />
			<param index="0" name="path" type="String" />
			<description>
				Returns a new stream from an [code].sfs[/code] file, or from a text file that holds what [method load_from_string] takes. If it cannot, it logs why and returns [code]null[/code].
			</description>
		</method>
		<method name="load_from_string" qualifiers="static">
			<return type="AudioStreamBlipKitSfxr" />
			<param index="0" name="text" type="String" />
			<description>
				Returns a new stream from jsfxr's JSON, its code, or a link that ends in the code. If it cannot, it logs why and returns [code]null[/code]. A code has no volume, so [member sound_vol] becomes 0.5, as in jsfxr's library. Bfxr's sounds are refused.
			</description>
		</method>
		<method name="mutate">
			<return type="void" />
			<param index="0" name="amount" type="float" default="0.05" />
			<param index="1" name="seed" type="int" default="-1" />
			<description>
				Moves the pitch and about half of the other sliders, each by up to [param amount], which is from 0 to 1. [param seed] is as in [method create_with_preset].
			</description>
		</method>
		<method name="render_to_wav">
			<return type="AudioStreamWAV" />
			<param index="0" name="mix_rate" type="int" default="44100" />
			<description>
				Returns the sound in one channel of 16 bits, at a [param mix_rate] from 8000 to 192000. Levels beyond full scale are clipped.
			</description>
		</method>
	</methods>
	<members>
		<member name="arp_mod" type="float" setter="set_arp_mod" getter="get_arp_mod" default="0.0">
			The size of one jump in pitch: upward, or downward if negative.
		</member>
		<member name="arp_speed" type="float" setter="set_arp_speed" getter="get_arp_speed" default="0.0">
			How soon the jump of [member arp_mod] comes: after 0.45 s at 0, and sooner toward 1. At exactly 1 it never comes.
		</member>
		<member name="base_freq" type="float" setter="set_base_freq" getter="get_base_freq" default="0.3">
			The pitch at the start. It grows with the square of the value: 0.3 is 321 Hz, and 1 is 3.5 kHz.
		</member>
		<member name="duty" type="float" setter="set_duty" getter="get_duty" default="0.0">
			Narrows the square wave's pulse from half of its period to nothing. In jsfxr's flavor it also turns the sawtooth from a triangle at 0 into a saw at 1.
		</member>
		<member name="duty_ramp" type="float" setter="set_duty_ramp" getter="get_duty_ramp" default="0.0">
			Changes [member duty] as the sound goes on.
		</member>
		<member name="env_attack" type="float" setter="set_env_attack" getter="get_env_attack" default="0.0">
			The time in which the level rises. This and the other two times grow with the square of the value, and 1 is 2.27 s.
		</member>
		<member name="env_decay" type="float" setter="set_env_decay" getter="get_env_decay" default="0.4">
			The time in which the level falls to silence.
		</member>
		<member name="env_punch" type="float" setter="set_env_punch" getter="get_env_punch" default="0.0">
			Extra loudness at the start of the hold, which falls away during it. At 1 it starts three times as high.
		</member>
		<member name="env_sustain" type="float" setter="set_env_sustain" getter="get_env_sustain" default="0.3">
			The time for which the level holds.
		</member>
		<member name="flavor" type="int" setter="set_flavor" getter="get_flavor" enum="AudioStreamBlipKitSfxr.Flavor" default="0">
			The program whose ways the sound follows. Loading sets it from the format.
		</member>
		<member name="freq_dramp" type="float" setter="set_freq_dramp" getter="get_freq_dramp" default="0.0">
			Changes [member freq_ramp] as the sound goes on, which bends the slide.
		</member>
		<member name="freq_limit" type="float" setter="set_freq_limit" getter="get_freq_limit" default="0.0">
			If above 0, the sound ends when its pitch slides below this, on the scale of [member base_freq].
		</member>
		<member name="freq_ramp" type="float" setter="set_freq_ramp" getter="get_freq_ramp" default="0.0">
			Slides the pitch up, or down if negative.
		</member>
		<member name="hpf_freq" type="float" setter="set_hpf_freq" getter="get_hpf_freq" default="0.0">
			The cutoff of the high-pass filter, which makes the sound thin.
		</member>
		<member name="hpf_ramp" type="float" setter="set_hpf_ramp" getter="get_hpf_ramp" default="0.0">
			Changes [member hpf_freq] as the sound goes on.
		</member>
		<member name="lpf_freq" type="float" setter="set_lpf_freq" getter="get_lpf_freq" default="1.0">
			The cutoff of the low-pass filter. At exactly 1 the filter is off.
		</member>
		<member name="lpf_ramp" type="float" setter="set_lpf_ramp" getter="get_lpf_ramp" default="0.0">
			Changes [member lpf_freq] as the sound goes on.
		</member>
		<member name="lpf_resonance" type="float" setter="set_lpf_resonance" getter="get_lpf_resonance" default="0.0">
			How much the low-pass filter rings at its cutoff.
		</member>
		<member name="pha_offset" type="float" setter="set_pha_offset" getter="get_pha_offset" default="0.0">
			The delay of a copy that is added to the sound, up to 3 ms. It makes the sound hollow.
		</member>
		<member name="pha_ramp" type="float" setter="set_pha_ramp" getter="get_pha_ramp" default="0.0">
			Changes [member pha_offset] as the sound goes on.
		</member>
		<member name="repeat_speed" type="float" setter="set_repeat_speed" getter="get_repeat_speed" default="0.0">
			How often the pitch, the slide, the jump and the duty start over, while the envelope goes on. At 0 they never do.
		</member>
		<member name="sound_vol" type="float" setter="set_sound_vol" getter="get_sound_vol" default="0.25">
			The loudness. In jsfxr's flavor the gain is [code]exp(sound_vol) - 1[/code], and a sound can pass full scale from about 0.4 on.
		</member>
		<member name="variation" type="float" setter="set_variation" getter="get_variation" default="0.0">
			How much each play differs, from 0 to 1, so that a sound that comes often does not tire. At 1 the pitch moves by up to two semitones, the colour changes a little, and noise is new. The envelope stays. [method render_to_wav] ignores it.
		</member>
		<member name="vib_speed" type="float" setter="set_vib_speed" getter="get_vib_speed" default="0.0">
			The speed of the vibrato. It grows with the square of the value, and 1 is 70 Hz.
		</member>
		<member name="vib_strength" type="float" setter="set_vib_strength" getter="get_vib_strength" default="0.0">
			The depth of the vibrato.
		</member>
		<member name="wave_type" type="int" setter="set_wave_type" getter="get_wave_type" enum="AudioStreamBlipKitSfxr.WaveType" default="0">
			The oscillator's shape.
		</member>
	</members>
	<constants>
		<constant name="WAVE_SQUARE" value="0" enum="WaveType">
			A square wave, whose pulse follows [member duty].
		</constant>
		<constant name="WAVE_SAWTOOTH" value="1" enum="WaveType">
			A sawtooth, or in jsfxr's flavor anything from a triangle to a sawtooth.
		</constant>
		<constant name="WAVE_SINE" value="2" enum="WaveType">
			A sine.
		</constant>
		<constant name="WAVE_NOISE" value="3" enum="WaveType">
			Noise, which gets brighter with the pitch. It is the same at each play unless there is [member variation].
		</constant>
		<constant name="FLAVOR_JSFXR" value="0" enum="Flavor">
			As jsfxr plays it.
		</constant>
		<constant name="FLAVOR_SFXR" value="1" enum="Flavor">
			As the original sfxr plays it, at the level of its WAV files: the gain is 0.4 times [member sound_vol], the sawtooth ignores [member duty], and the jump waits again after each repeat.
		</constant>
		<constant name="PRESET_COIN" value="0" enum="Preset">
			A short note and a higher one that rings.
		</constant>
		<constant name="PRESET_LASER" value="1" enum="Preset">
			A steep fall from high up.
		</constant>
		<constant name="PRESET_EXPLOSION" value="2" enum="Preset">
			Long noise that sinks.
		</constant>
		<constant name="PRESET_POWER_UP" value="3" enum="Preset">
			A rise, often repeated or with vibrato.
		</constant>
		<constant name="PRESET_HIT" value="4" enum="Preset">
			A very short fall.
		</constant>
		<constant name="PRESET_JUMP" value="5" enum="Preset">
			A short rise.
		</constant>
		<constant name="PRESET_BLIP" value="6" enum="Preset">
			One short note, as for a menu.
		</constant>
		<constant name="PRESET_RANDOM" value="7" enum="Preset">
			Any sound.
		</constant>
	</constants>
</class>
