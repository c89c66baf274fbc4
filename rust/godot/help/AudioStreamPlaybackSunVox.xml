<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamPlaybackSunVox" inherits="AudioStreamPlayback">
	<brief_description>
		One performance of an [AudioStreamSunVox], which a script can follow and play along with.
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
		<method name="get_bar">
			<return type="int" />
			<description>
				Returns the bar that is mixed next, counted from 0.
			</description>
		</method>
		<method name="get_beat">
			<return type="int" />
			<description>
				Returns the beat that is mixed next, counted from 0. A beat is 24 ticks, which is four lines at the usual speed.
			</description>
		</method>
		<method name="get_beat_position">
			<return type="float" />
			<description>
				Returns [method get_beat] with the part of the beat that has passed.
			</description>
		</method>
		<method name="get_current_line">
			<return type="int" />
			<description>
				Returns the line of the song that is mixed next.
			</description>
		</method>
		<method name="get_heard_position">
			<return type="float" />
			<description>
				Returns the time in the song that the listener hears now, with the latency of the output. It moves smoothly from frame to frame, and goes back only at a loop or a seek.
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
				Plays a note from 1 (C0) to 127, with a [param velocity] from 1 to 129. The octave depends on the module: 58 is 880 Hz on a new Generator, and 440 Hz once that is set to a sine. It ends the last note on the same [param track], so a chord needs a track for each note. The 32 tracks are apart from the song's.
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
	<signals>
		<signal name="bar">
			<param index="0" name="index" type="int" />
			<param index="1" name="time" type="float" />
			<description>
				Emitted for each bar of the tracker's grid, just before its first [signal beat].
			</description>
		</signal>
		<signal name="beat">
			<param index="0" name="index" type="int" />
			<param index="1" name="time" type="float" />
			<description>
				Emitted for each beat, through all changes of tempo. [param time] is its exact time in the song. Signals come at the start of the frame after their sound was mixed.
			</description>
		</signal>
		<signal name="looped">
			<param index="0" name="count" type="int" />
			<param index="1" name="time" type="float" />
			<description>
				Emitted when the song goes back to [param time], the start of its loop. [param count] is 1 the first time.
			</description>
		</signal>
		<signal name="marker_reached">
			<param index="0" name="name" type="String" />
			<param index="1" name="time" type="float" />
			<description>
				Never emitted, because a SunVox song has no markers. It lets one script connect to the playback of any song.
			</description>
		</signal>
		<signal name="note_ended">
			<param index="0" name="part" type="String" />
			<param index="1" name="key" type="float" />
			<param index="2" name="time" type="float" />
			<description>
				Emitted when a note that [signal note_started] told of is released, replaced or cut off by a loop or a seek.
			</description>
		</signal>
		<signal name="note_started">
			<param index="0" name="part" type="String" />
			<param index="1" name="key" type="float" />
			<param index="2" name="velocity" type="float" />
			<param index="3" name="time" type="float" />
			<description>
				Emitted for each note of [method AudioStreamSunVox.get_timeline]. [param part] is the name of its module. [param key] is the tracker's note number plus 11, so that 58 becomes MIDI's 69. [param velocity] is from 0 to 1. The notes of [method note_on] are not told.
			</description>
		</signal>
	</signals>
</class>
