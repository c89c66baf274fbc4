<?xml version="1.0" encoding="UTF-8" ?>
<class name="BlipKitWaveform" inherits="Resource">
	<brief_description>
		One period of a waveform of your own.
	</brief_description>
	<description>
		Holds 2 to 64 frames, each a level from -1 to 1. A track plays them as a staircase, once per period of its note. Give it to [member BlipKitTrack.custom_waveform]. A new waveform is a square, and an edit reaches the notes that are playing.
		[codeblock]
		extends AudioStreamPlayer

		var _track := BlipKitTrack.new()


		func _ready() -&gt; void:
			var frames := PackedFloat32Array()
			for i: int in 32:
				var phase := TAU * i / 32.0
				frames.append(sin(phase) + 0.5 * sin(2.0 * phase) + 0.3 * sin(4.0 * phase))

			var synth := AudioStreamBlipKit.new()
			_track.custom_waveform = BlipKitWaveform.create_with_frames(frames, true)
			_track.note = BlipKitTrack.NOTE_C_3
			_track.attach(synth)
			stream = synth
			play()
		[/codeblock]
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="create_with_frames" qualifiers="static">
			<return type="BlipKitWaveform" />
			<param index="0" name="frames" type="PackedFloat32Array" />
			<param index="1" name="normalize" type="bool" default="false" />
			<param index="2" name="amplitude" type="float" default="1.0" />
			<description>
				Returns a new waveform, filled as by [method set_frames], or [code]null[/code] if that would refuse the frames.
			</description>
		</method>
		<method name="get_frames">
			<return type="PackedFloat32Array" />
			<description>
				Returns the level of each frame.
			</description>
		</method>
		<method name="is_valid">
			<return type="bool" />
			<description>
				Returns [code]true[/code], unless the waveform was loaded with damaged frames. It is then silent until it gets new ones.
			</description>
		</method>
		<method name="set_frames">
			<return type="void" />
			<param index="0" name="frames" type="PackedFloat32Array" />
			<param index="1" name="normalize" type="bool" default="false" />
			<param index="2" name="amplitude" type="float" default="1.0" />
			<description>
				Replaces the frames with 2 to [constant WAVE_SIZE_MAX] finite numbers. Anything else is an error and changes nothing.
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
	<constants>
		<constant name="WAVE_SIZE_MAX" value="64">
			The most frames in a waveform.
		</constant>
	</constants>
</class>
