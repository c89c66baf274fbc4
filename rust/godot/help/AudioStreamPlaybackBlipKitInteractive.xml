<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamPlaybackBlipKitInteractive" inherits="AudioStreamPlayback">
	<brief_description>
		Steers an [AudioStreamBlipKitInteractive] and tells where it stands.
	</brief_description>
	<description>
		Get it from [method AudioStreamPlayer.get_stream_playback] after each [code]play()[/code]. Any thread may call its methods. Signals arrive on the main thread, on the first frame after the sound was mixed, which is [method AudioServer.get_output_latency] before it is heard.
		[method AudioStreamPlayback.get_playback_position], [method AudioStreamPlayback.get_loop_count] and [method AudioStreamPlayback.seek] refer to the current clip. A player's own [code]seek()[/code] makes a new playback, which opens on the initial clip. The playback ends, and its player emits [code]finished[/code], when nothing sounds and nothing is pending, unless [member AudioStreamBlipKitInteractive.keep_alive] is set.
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
		<method name="get_bar" qualifiers="const">
			<return type="int" />
			<description>
				The same as [method get_current_bar], under the name that a song's playback has.
			</description>
		</method>
		<method name="get_beat" qualifiers="const">
			<return type="int" />
			<description>
				The same as [method get_current_beat], under the name that a song's playback has.
			</description>
		</method>
		<method name="get_beat_position" qualifiers="const">
			<return type="float" />
			<description>
				Returns the beat with its fraction, counted as in [method get_current_beat], or [code]-1.0[/code] without a tempo.
			</description>
		</method>
		<method name="get_clip_playback" qualifiers="const">
			<return type="AudioStreamPlayback" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Returns the playback of a clip's stream, to fade a song's layers or to steer nested interactive music. For a song it stays one object, which tells of every pass and restart, also while the clip overlaps itself. Any other stream that overlaps itself has several playbacks, and this is the one that started last. Leave starting, stopping and mixing it to this class.
				It is [code]null[/code] for an [AudioStreamSynchronized] and for most [AudioStreamWAV]s, which are mixed without one; see [method get_layer_playback].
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
				Returns the clip that was switched to last, which may be a filler, or [code]-1[/code] if not playing.
			</description>
		</method>
		<method name="get_heard_position" qualifiers="const">
			<return type="float" />
			<description>
				Returns the position that the listener hears now, which is behind the mix by the output latency. It moves smoothly from frame to frame, and goes back only at a loop, a seek or a switch. For the length of that latency after a switch, it is still a position in the clip that was left.
			</description>
		</method>
		<method name="get_held_clip_index" qualifiers="const">
			<return type="int" />
			<description>
				Returns the clip that a transition has held, or [code]-1[/code].
			</description>
		</method>
		<method name="get_layer_playback" qualifiers="const">
			<return type="AudioStreamPlayback" />
			<param index="0" name="clip_index" type="int" />
			<param index="1" name="layer_index" type="int" />
			<description>
				As [method get_clip_playback], for one layer of a clip whose stream is an [AudioStreamSynchronized].
			</description>
		</method>
		<method name="get_pending_clip_index" qualifiers="const">
			<return type="int" />
			<description>
				Returns the clip that a request or an auto-advance is about to move to, or [code]-1[/code].
			</description>
		</method>
		<method name="get_state" qualifiers="const">
			<return type="Dictionary" />
			<description>
				Returns plain data for a saved game: the current clip and its position, the held clip, the pending switch, [member tempo_scale], and for each clip where it last stopped, the volumes of its layers, and its song's part volumes, tempo scale and transposition. It survives [method @GlobalScope.var_to_str], [method FileAccess.store_var] and JSON.
				Fades, stingers and the state of nested interactive music are not in it.
			</description>
		</method>
		<method name="get_time_to_switch" qualifiers="const">
			<return type="float" />
			<description>
				Returns the seconds, at the present pitch scale and tempo, until the switch to the next clip or filler. It is [code]-1.0[/code] if nothing is pending, and until a mix has planned a request: see [signal transition_scheduled].
			</description>
		</method>
		<method name="play_stinger">
			<return type="void" />
			<param index="0" name="stream" type="AudioStream" />
			<param index="1" name="from_time" type="int" enum="AudioStreamBlipKitInteractive.TransitionFromTime" default="1" />
			<param index="2" name="volume_db" type="float" default="0.0" />
			<description>
				Plays [param stream] once over the music, from the current clip's next beat or another [param from_time]. A looping stream is cut after one pass. Up to 16 stingers may wait at a time, and one more is an error. Those that have started do not count.
			</description>
		</method>
		<method name="restore_state">
			<return type="bool" />
			<param index="0" name="state" type="Dictionary" />
			<description>
				Goes on from what [method get_state] returned, with the next mix, or at the next start if the playback is stopped. The volumes of layers are set on their [AudioStreamSynchronized].
				A clip is found by its name if it has moved. If a clip, a layer or a part that the state needs has gone, or the clip has become too short, this logs an error, changes nothing and returns [code]false[/code].
			</description>
		</method>
		<method name="return_to_hold">
			<return type="void" />
			<description>
				Moves to the held clip by the transition that applies, as [method switch_to_clip] does. The clip is held no more after the switch. It is an error if no clip is held.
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
	<members>
		<member name="tempo_scale" type="float" setter="set_tempo_scale" getter="get_tempo_scale" default="1.0">
			A factor from 0.0625 to 16 on the tempo of every clip and stinger that is a song. It multiplies the song's own [member AudioStreamBlipKitSongPlayback.tempo_scale]. Recordings and SunVox keep their tempo, and so does an [AudioStreamSynchronized] that holds one, so that its layers stay together.
		</member>
	</members>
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
				Emitted when a clip or a filler has begun to sound. A clip with a pickup does so before it becomes the current one.
			</description>
		</signal>
		<signal name="looped">
			<param index="0" name="count" type="int" />
			<param index="1" name="time" type="float" />
			<description>
				Emitted when the current clip has gone back to [param time], the start of its loop. [param count] is the number of loops since the clip started. A loop that is shorter than a bar is not told.
			</description>
		</signal>
		<signal name="marker_reached">
			<param index="0" name="name" type="String" />
			<param index="1" name="time" type="float" />
			<description>
				Emitted when the current clip passes a marker, after the beat and the bar that fall on it. [param time] is the marker's time in the clip. A marker on which a switch leaves the clip counts only if the switch waited for a marker or for the end.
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
