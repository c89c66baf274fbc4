<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamBlipKitSfxrPlayback" inherits="AudioStreamPlayback">
	<brief_description>
		One play of an [AudioStreamBlipKitSfxr].
	</brief_description>
	<description>
		It keeps the sound that the stream had when the playback was made. With [member AudioStreamBlipKitSfxr.variation], each start plays another variant of it.
		[codeblock]
		extends Node
		
		func _ready() -&gt; void:
			var playback := AudioStreamBlipKitSfxr.new().instantiate_playback()
			playback.start()
			var frames := playback.mix_audio(1.0, 512)
			print(frames.size())
		[/codeblock]
	</description>
	<tutorials>
	</tutorials>
</class>
