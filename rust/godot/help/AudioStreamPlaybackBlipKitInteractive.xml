<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamPlaybackBlipKitInteractive" inherits="AudioStreamPlayback">
	<brief_description>
		Steers an [AudioStreamBlipKitInteractive] and tells where it stands.
	</brief_description>
	<description>
		Get it from [method AudioStreamPlayer.get_stream_playback] after each [code]play()[/code]. Any thread may call its methods. Signals arrive on the main thread, on the first frame after the sound was mixed, which is [method AudioServer.get_output_latency] before it is heard.
		[method AudioStreamPlayback.get_playback_position], [method AudioStreamPlayback.get_loop_count] and [method AudioStreamPlayback.seek] refer to the current clip. The playback ends, and its player emits [code]finished[/code], when nothing sounds and nothing is pending.
		[codeblock]
		extends AudioStreamPlayer

		@export var fanfare: AudioStream

		var music: AudioStreamPlaybackBlipKitInteractive


		func _ready() -&gt; void:
			play()
			music = get_stream_playback() as AudioStreamPlaybackBlipKitInteractive
			music.bar.connect(func(bar: int) -&gt; void: print("Bar ", bar + 1))


		func win() -&gt; void:
			music.play_stinger(fanfare)
			music.switch_to_clip_by_name(&amp;"victory")
		[/codeblock]
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="cancel_switch">
			<return type="void" />
			<description>
				Drops the pending switch, whether it was asked for or is an auto-advance. An auto-advance that a cancelled request had replaced applies again. Once a filler plays, its destination can only be replaced.
			</description>
		</method>
		<method name="get_clip_playback" qualifiers="const">
			<return type="AudioStreamPlayback" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Returns the playback of a clip's stream, to fade a song's layers or to steer nested interactive music. If the clip is not current, this is the playback that will play it next. Leave starting, stopping and mixing it to this class.
				It is [code]null[/code] for an [AudioStreamSynchronized] and for most [AudioStreamWAV]s, which are mixed without one.
			</description>
		</method>
		<method name="get_current_bar" qualifiers="const">
			<return type="int" />
			<description>
				Returns the bar, counted as in [method get_current_beat], or [code]-1[/code] without bars.
			</description>
		</method>
		<method name="get_current_beat" qualifiers="const">
			<return type="int" />
			<description>
				Returns the beat, counted from 0 at the start of the current clip and wrapping with its loop, or [code]-1[/code] without a tempo.
			</description>
		</method>
		<method name="get_current_clip_index" qualifiers="const">
			<return type="int" />
			<description>
				Returns the clip that started last, which may be a filler, or [code]-1[/code] if not playing.
			</description>
		</method>
		<method name="get_pending_clip_index" qualifiers="const">
			<return type="int" />
			<description>
				Returns the clip that a request or an auto-advance is about to move to, or [code]-1[/code].
			</description>
		</method>
		<method name="get_time_to_switch" qualifiers="const">
			<return type="float" />
			<description>
				Returns the seconds, at the present pitch scale, until the next clip or filler starts. It is [code]-1.0[/code] if nothing is pending, and until a mix has planned a request: see [signal transition_scheduled].
			</description>
		</method>
		<method name="play_stinger">
			<return type="void" />
			<param index="0" name="stream" type="AudioStream" />
			<param index="1" name="from_time" type="int" enum="AudioStreamBlipKitInteractive.TransitionFromTime" default="1" />
			<param index="2" name="volume_db" type="float" default="0.0" />
			<description>
				Plays [param stream] once over the music, from the current clip's next beat or another [param from_time]. A looping stream is cut after one pass. Up to 16 stingers may wait at a time.
			</description>
		</method>
		<method name="switch_to_clip">
			<return type="void" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Moves to a clip by the transition that applies, in place of any switch that still waits. The clip may be the current one. The next mix plans the switch; until then the last call wins, and [code]-1[/code] withdraws it.
			</description>
		</method>
		<method name="switch_to_clip_by_name">
			<return type="void" />
			<param index="0" name="clip_name" type="StringName" />
			<description>
				As [method switch_to_clip], for the first clip of this name. An empty name acts as [code]-1[/code].
			</description>
		</method>
	</methods>
	<signals>
		<signal name="bar">
			<param index="0" name="bar" type="int" />
			<description>
				Emitted on the first beat of each bar, after [signal beat].
			</description>
		</signal>
		<signal name="beat">
			<param index="0" name="beat" type="int" />
			<description>
				Emitted on each beat of the current clip. [param beat] is counted as in [method get_current_beat].
			</description>
		</signal>
		<signal name="clip_ended">
			<param index="0" name="clip_index" type="int" />
			<description>
				Emitted when a clip or a filler has fallen silent, after its fade or tail. Stopping the playback does not emit it.
			</description>
		</signal>
		<signal name="clip_started">
			<param index="0" name="clip_index" type="int" />
			<description>
				Emitted when a clip or a filler has begun to sound.
			</description>
		</signal>
		<signal name="transition_scheduled">
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<param index="2" name="seconds" type="float" />
			<description>
				Emitted when a request or an auto-advance has been planned, [param seconds] before the switch.
			</description>
		</signal>
	</signals>
</class>
