<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamBlipKitSongPlayback" inherits="AudioStreamPlayback">
	<brief_description>
		One performance of an [AudioStreamBlipKitSong], which a script can steer.
	</brief_description>
	<description>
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
		Signals are emitted on the main thread, in the first frame after their moment was mixed. It is heard [method AudioServer.get_output_latency] later. Times are in seconds of the song as written, whatever the tempo and the pitch scale.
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
		<method name="get_part_volume">
			<return type="float" />
			<param index="0" name="part" type="Variant" />
			<description>
				Returns the volume last given to [method set_part_volume], even if its fade has not finished. It is 1 at first.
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
	</signals>
	<constants>
		<constant name="FADE_NOW" value="0" enum="FadeStart">
			The fade begins with the next mix.
		</constant>
		<constant name="FADE_NEXT_BEAT" value="1" enum="FadeStart">
			The fade begins on the next beat.
		</constant>
		<constant name="FADE_NEXT_BAR" value="2" enum="FadeStart">
			The fade begins on the next bar. In a loop that holds no bar line, it begins when that repeats.
		</constant>
	</constants>
</class>
