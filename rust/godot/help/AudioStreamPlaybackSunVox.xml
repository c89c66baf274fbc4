<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamPlaybackSunVox" inherits="AudioStreamPlayback">
	<brief_description>
		One performance of an [AudioStreamSunVox], which a script can play along with.
	</brief_description>
	<description>
		Any thread may call these methods, and none waits for the mixer. What they send sounds at the start of the next block. A call that is refused logs why and returns [code]false[/code] or -1.
		[codeblock]
		extends AudioStreamPlayer

		func _ready() -&gt; void:
			stream = load("res://theme.sunvox")
			play()
			var playback: AudioStreamPlaybackSunVox = get_stream_playback()
			var lead: int = playback.find_module("Lead")
			playback.set_controller(lead, playback.find_controller(lead, "Volume"), 200)
			playback.note_on(lead, 58)
			await get_tree().create_timer(0.5).timeout
			playback.note_off()
		[/codeblock]
		A start or a seek puts all controllers back as the file has them. [AudioStreamPlayer] makes a new playback for each.
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="find_controller">
			<return type="int" />
			<param index="0" name="module" type="int" />
			<param index="1" name="name" type="String" />
			<description>
				Returns the number of the module's first controller with that name, or -1.
			</description>
		</method>
		<method name="find_module">
			<return type="int" />
			<param index="0" name="name" type="String" />
			<description>
				Returns the number of the first module with that name, or -1.
			</description>
		</method>
		<method name="get_current_line">
			<return type="int" />
			<description>
				Returns the line of the song that is mixed next.
			</description>
		</method>
		<method name="note_off">
			<return type="bool" />
			<param index="0" name="track" type="int" default="0" />
			<description>
				Releases the note on [param track].
			</description>
		</method>
		<method name="note_on">
			<return type="bool" />
			<param index="0" name="module" type="int" />
			<param index="1" name="note" type="int" />
			<param index="2" name="velocity" type="int" default="129" />
			<param index="3" name="track" type="int" default="0" />
			<description>
				Plays a note from 1 (C0) to 127, where 58 is 440 Hz, with a [param velocity] from 1 to 129. It ends the last note on the same [param track], so a chord needs a track for each note. The 32 tracks are apart from the song's.
			</description>
		</method>
		<method name="set_controller">
			<return type="bool" />
			<param index="0" name="module" type="int" />
			<param index="1" name="controller" type="int" />
			<param index="2" name="value" type="int" />
			<description>
				Sets a controller, counting from 0, to a value as SunVox shows it. A selector's choices count from 0. A time or a frequency is in the unit that the file gives its module.
			</description>
		</method>
	</methods>
</class>
