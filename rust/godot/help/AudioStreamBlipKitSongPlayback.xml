<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamBlipKitSongPlayback" inherits="AudioStreamPlayback">
	<brief_description>
		One playback of a song, which a script can steer and follow.
	</brief_description>
	<description>
		This is the playback of [AudioStreamBlipKitSong], and of the streams for tracker modules and MIDI files.
		Any thread may call these methods, and none waits for the mixer. A value out of range logs an error and changes nothing.
		[codeblock]
		extends AudioStreamPlayer
		
		func _ready() -&gt; void:
			var song := AudioStreamBlipKitSong.new()
			song.source = """
				[track:square:lead; a:c4; s:2; a:e4; s:2; a:g4; s:3; r; s:1; x]
				[track:triangle:bass; a:c2; s:6; r; s:10; x]
			"""
			stream = song
			play()
			var playback: AudioStreamBlipKitSongPlayback = get_stream_playback()
			playback.beat.connect(func(index: int, time: float) -&gt; void: prints(index, time))
			playback.set_part_volume("lead", 0.0)
			await playback.looped
			playback.set_part_volume("lead", 1.0, 0.5, playback.FADE_NEXT_BAR)
		[/codeblock]
		A player makes a new playback for each [method AudioStreamPlayer.play] and [method AudioStreamPlayer.seek]. For settings that outlast those, or to animate them, use the player's properties [code]parameters/tempo_scale[/code], [code]parameters/transposition[/code] and [code]parameters/part_volume/NAME[/code].
		Signals are emitted on the main thread, in the first frame after their moment was mixed. It is heard a little later, when [method get_heard_position] reaches it. Those at one time come in the order [signal looped], [signal bar], [signal beat], [signal marker_reached], [signal note_ended], [signal note_started]. Times are in seconds of the song as written, whatever the tempo and the pitch scale.
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="get_bar">
			<return type="int" />
			<description>
				Returns the bar that is playing, counted from 0 at the start of the song.
			</description>
		</method>
		<method name="get_beat">
			<return type="int" />
			<description>
				Returns the beat that is playing, counted from 0 at the start of the song. Like the position, it goes back when the song loops.
			</description>
		</method>
		<method name="get_beat_position">
			<return type="float" />
			<description>
				Returns [method get_beat] with the part of the beat that has passed.
			</description>
		</method>
		<method name="get_heard_position">
			<return type="float" />
			<description>
				Returns the time in the song that the listener hears now. It allows for the output latency, moves smoothly from frame to frame, and goes back only at a loop, a seek or a jump. Use it to draw notes and to judge a player's timing.
				[method AudioStreamPlayback.get_playback_position] is the time that is mixed next, which is ahead of this and moves in steps.
			</description>
		</method>
		<method name="get_part_volume">
			<return type="float" />
			<param index="0" name="part" type="Variant" />
			<description>
				Returns the volume last given to [method set_part_volume], even if its fade has not finished. It is 1 at first.
			</description>
		</method>
		<method name="jump_to_marker">
			<return type="bool" />
			<param index="0" name="name" type="String" />
			<param index="1" name="start" type="int" enum="AudioStreamBlipKitSongPlayback.FadeStart" default="0" />
			<description>
				Goes on from the first marker of that [param name], on the exact frame that [param start] names, with a crossfade of 128 frames. It replaces a jump that is still waiting. Returns [code]false[/code] and logs the known names if there is no such marker.
			</description>
		</method>
		<method name="jump_to_time">
			<return type="bool" />
			<param index="0" name="time" type="float" />
			<param index="1" name="start" type="int" enum="AudioStreamBlipKitSongPlayback.FadeStart" default="0" />
			<description>
				As [method jump_to_marker], to [param time] in seconds of the song. A time past the end wraps into the loop, or ends a song that has none.
			</description>
		</method>
		<method name="play_effect">
			<return type="bool" />
			<param index="0" name="stream" type="AudioStream" />
			<param index="1" name="borrowed_parts" type="PackedStringArray" default="PackedStringArray()" />
			<param index="2" name="volume_db" type="float" default="0.0" />
			<description>
				Mixes [param stream] into the song, and silences the parts named in [param borrowed_parts] for as long as it sounds, as a console does when an effect takes a channel of the music. The parts play on unheard, and their volumes stay as they are.
				Up to 32 effects may overlap; beyond that, the oldest is cut. A part comes back when the last effect that borrowed it has ended. A stream that loops plays until [method stop_effects]. Returns [code]false[/code] and logs why if the stream cannot play or a part does not exist.
			</description>
		</method>
		<method name="set_part_volume">
			<return type="void" />
			<param index="0" name="part" type="Variant" />
			<param index="1" name="volume" type="float" />
			<param index="2" name="fade_time" type="float" default="0.0" />
			<param index="3" name="start" type="int" enum="AudioStreamBlipKitSongPlayback.FadeStart" default="0" />
			<description>
				Fades a part to the linear [param volume], from 0 to 4, in [param fade_time] seconds. [param part] is a name from [method AudioStreamBlipKitSong.get_part_names], or its index there.
				A fade takes at least 10 ms, so it never clicks; before the first mix it needs none. It replaces any fade of that part that is still waiting for its [param start].
			</description>
		</method>
		<method name="stop_effects">
			<return type="void" />
			<description>
				Fades out all that [method play_effect] has started, and gives the borrowed parts back.
			</description>
		</method>
	</methods>
	<members>
		<member name="tempo_scale" type="float" setter="set_tempo_scale" getter="get_tempo_scale" default="1.0">
			Multiplies the tempo, with its envelopes and effects, and leaves the pitch. From 0.0625 to 16.
		</member>
		<member name="transposition" type="float" setter="set_transposition" getter="get_transposition" default="0.0">
			Semitones added to every note of every part, from -48 to 48.
		</member>
	</members>
	<signals>
		<signal name="bar">
			<param index="0" name="index" type="int" />
			<param index="1" name="time" type="float" />
			<description>
				Emitted at the start of each bar, just before its first [signal beat]. [param time] is its exact time in the song.
			</description>
		</signal>
		<signal name="beat">
			<param index="0" name="index" type="int" />
			<param index="1" name="time" type="float" />
			<description>
				Emitted at the start of each beat. [param time] is its exact time in the song. Beats follow the score's changes of tempo, unless [member AudioStreamBlipKitSong.bpm] is set.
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
				Emitted when the song passes a marker, or lands on one.
			</description>
		</signal>
		<signal name="note_ended">
			<param index="0" name="part" type="String" />
			<param index="1" name="key" type="float" />
			<param index="2" name="time" type="float" />
			<description>
				Emitted when a note is released or gives way to the next. A loop, a seek or a jump ends every note that has started, so each [signal note_started] has one of these while the song plays.
			</description>
		</signal>
		<signal name="note_started">
			<param index="0" name="part" type="String" />
			<param index="1" name="key" type="float" />
			<param index="2" name="velocity" type="float" />
			<param index="3" name="time" type="float" />
			<description>
				Emitted when a note starts, even in a part that is silent. [param key] is a MIDI key number before [member transposition]: 69 is 440 Hz. [param velocity] is from 0 to 1. A note that a seek enters in its middle is heard, but not announced.
			</description>
		</signal>
	</signals>
	<constants>
		<constant name="FADE_NOW" value="0" enum="FadeStart">
			The fade or the jump begins with the next mix.
		</constant>
		<constant name="FADE_NEXT_BEAT" value="1" enum="FadeStart">
			The fade or the jump begins on the next beat.
		</constant>
		<constant name="FADE_NEXT_BAR" value="2" enum="FadeStart">
			The fade or the jump begins on the next bar. In a loop that holds no bar line, it begins when that repeats.
		</constant>
	</constants>
</class>
