<?xml version="1.0" encoding="UTF-8" ?>
<class name="BlipKitSample" inherits="Resource">
	<brief_description>
		A recording that a track plays at any pitch.
	</brief_description>
	<description>
		Holds one channel of 16-bit frames. Give it to [member BlipKitTrack.sample]. Note 48, [code]NOTE_C_4[/code], plays it at its own speed, and each octave doubles or halves that. Fill it from a WAV file with [method create_with_wav], or from numbers. An edit reaches the notes that are playing.
		[codeblock]
		extends AudioStreamPlayer

		var _track := BlipKitTrack.new()


		func _ready() -&gt; void:
			var frames := PackedFloat32Array()
			for i: int in 22050:
				var time := i / 44100.0
				frames.append(sin(TAU * 523.25 * time + sin(TAU * 1831.0 * time)) * exp(-10.0 * time))
			var bell := BlipKitSample.new()
			bell.set_frames(frames)

			var synth := AudioStreamBlipKit.new()
			_track.sample = bell
			_track.note = BlipKitTrack.NOTE_G_4
			_track.attach(synth)
			stream = synth
			play()
		[/codeblock]
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="create_with_wav" qualifiers="static">
			<return type="BlipKitSample" />
			<param index="0" name="wav" type="AudioStreamWAV" />
			<param index="1" name="normalize" type="bool" default="false" />
			<param index="2" name="amplitude" type="float" default="1.0" />
			<description>
				Returns a new sample with the sound of [param wav], or [code]null[/code] after an error. It reads every format of [AudioStreamWAV], and mixes two channels into one. The WAV's rate becomes [member mix_rate], its loop points the sustain range, and its loop mode [member repeat_mode].
				For [param normalize] and [param amplitude], see [method set_frames].
			</description>
		</method>
		<method name="get_frames">
			<return type="PackedFloat32Array" />
			<description>
				Returns the level of each frame, from -1 to 1, as rounded to 16 bits.
			</description>
		</method>
		<method name="is_valid">
			<return type="bool" />
			<description>
				Returns [code]true[/code] if the sample has frames, which a track needs, and was not loaded with a damaged value.
			</description>
		</method>
		<method name="set_frames">
			<return type="void" />
			<param index="0" name="frames" type="PackedFloat32Array" />
			<param index="1" name="normalize" type="bool" default="false" />
			<param index="2" name="amplitude" type="float" default="1.0" />
			<description>
				Replaces the frames with 2 to 67108864 finite numbers. Anything else is an error and changes nothing.
				With [param normalize], they are scaled so that the largest magnitude is [param amplitude], from 0 to 1. Without, they are clipped to the range from -1 to 1.
			</description>
		</method>
		<method name="size">
			<return type="int" />
			<description>
				Returns the number of frames.
			</description>
		</method>
	</methods>
	<members>
		<member name="interpolation" type="int" setter="set_interpolation" getter="get_interpolation" enum="BlipKitSample.Interpolation" default="0">
			How the sample is read between its frames, when it plays at another speed than the audio server mixes.
		</member>
		<member name="mix_rate" type="int" setter="set_mix_rate" getter="get_mix_rate" default="44100">
			The frames that play in a second at note 48, from 1 to 768000.
		</member>
		<member name="repeat_mode" type="int" setter="set_repeat_mode" getter="get_repeat_mode" enum="BlipKitSample.RepeatMode" default="0">
			What happens when a note reaches the end of the sample.
		</member>
		<member name="sustain_end" type="int" setter="set_sustain_end" getter="get_sustain_end" default="0">
			The frame after the last one of the sustain range. A negative value counts from the end, which is -1. If it equals [member sustain_offset], there is no range.
		</member>
		<member name="sustain_offset" type="int" setter="set_sustain_offset" getter="get_sustain_offset" default="0">
			The first frame of the sustain range, which loops while the note is held. After the release, the rest of the sample plays. A negative value counts from the end, which is -1.
		</member>
	</members>
	<constants>
		<constant name="REPEAT_NONE" value="0" enum="RepeatMode">
			The sample plays once.
		</constant>
		<constant name="REPEAT_FORWARD" value="1" enum="RepeatMode">
			The sample starts over at its end.
		</constant>
		<constant name="REPEAT_PING_PONG" value="2" enum="RepeatMode">
			The sample turns round at either end. So does its sustain range.
		</constant>
		<constant name="REPEAT_BACKWARD" value="3" enum="RepeatMode">
			The sample plays from its end to its start, over and over.
		</constant>
		<constant name="INTERPOLATION_STEPPED" value="0" enum="Interpolation">
			Takes the nearest frame, which adds the grit of an old sampler.
		</constant>
		<constant name="INTERPOLATION_SMOOTH" value="1" enum="Interpolation">
			Follows a cubic curve through the frames, which sounds cleaner.
		</constant>
	</constants>
</class>
