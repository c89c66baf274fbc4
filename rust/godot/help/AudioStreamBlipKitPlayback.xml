<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamBlipKitPlayback" inherits="AudioStreamPlayback">
	<brief_description>
		The playback of an [AudioStreamBlipKit].
	</brief_description>
	<description>
		[method AudioStream.instantiate_playback] returns the same playback each time, until a player asks for it while it is started, and gets a new one. Starting or seeking it leaves the tracks as they are. A player drives it for you; mix it yourself to get the sound as frames, without waiting for the audio thread.
		[codeblock]
		extends Node


		func _ready() -&gt; void:
			var synth := AudioStreamBlipKit.new()
			var track := BlipKitTrack.new()
			track.attach(synth)
			track.note = BlipKitTrack.NOTE_A_3

			var playback := synth.instantiate_playback() as AudioStreamBlipKitPlayback
			playback.start()
			var frames: PackedVector2Array = playback.mix_audio(1.0, 512)
			playback.stop()
			print("Mixed %d frames" % frames.size())
		[/codeblock]
	</description>
	<tutorials>
	</tutorials>
</class>
