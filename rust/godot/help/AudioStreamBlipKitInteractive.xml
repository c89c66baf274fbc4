<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamBlipKitInteractive" inherits="AudioStream">
	<brief_description>
		Music that moves between clips on the beat, exact to the frame.
	</brief_description>
	<description>
		Holds up to 63 clips and the rules for moving between them. It has the methods and stored properties of [AudioStreamInteractive], so changing the class name in a script or a [code].tres[/code] file converts it; also set [member keep_alive] if the game switches after a clip has run out. Play it with any audio player, and steer it through [AudioStreamPlaybackBlipKitInteractive] or the player's [code]parameters/switch_to_clip[/code], which lists a clip without a name as [code]Clip 0[/code], [code]Clip 1[/code] and so on.
		A clip is any [AudioStream]. Beats, bars and markers come from the stream, from [method set_clip_timeline] or from [method set_clip_bpm]. A move follows the first rule that exists of (from, to), (from, any), (any, to) and (any, any). Without one, the next clip starts on the next beat while the last fades out over one beat.
		The stream may be edited while it plays. A switch that is already planned keeps its rule, and a clip that loses its stream falls silent.
		[codeblock]
		extends AudioStreamPlayer

		@export var explore: AudioStream
		@export var battle: AudioStream


		func _ready() -&gt; void:
			var music := AudioStreamBlipKitInteractive.new()
			music.clip_count = 2
			music.set_clip_name(0, &amp;"explore")
			music.set_clip_stream(0, explore)
			music.set_clip_name(1, &amp;"battle")
			music.set_clip_stream(1, battle)
			music.add_transition(
				AudioStreamBlipKitInteractive.CLIP_ANY,
				1,
				AudioStreamBlipKitInteractive.TRANSITION_FROM_TIME_NEXT_BAR,
				AudioStreamBlipKitInteractive.TRANSITION_TO_TIME_START,
				AudioStreamBlipKitInteractive.FADE_CROSS,
				2.0
			)
			stream = music
			play()


		func start_battle() -&gt; void:
			set(&amp;"parameters/switch_to_clip", "battle")
		[/codeblock]
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="add_transition">
			<return type="void" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<param index="2" name="from_time" type="int" enum="AudioStreamBlipKitInteractive.TransitionFromTime" />
			<param index="3" name="to_time" type="int" enum="AudioStreamBlipKitInteractive.TransitionToTime" />
			<param index="4" name="fade_mode" type="int" enum="AudioStreamBlipKitInteractive.FadeMode" />
			<param index="5" name="fade_beats" type="float" />
			<param index="6" name="use_filler_clip" type="bool" default="false" />
			<param index="7" name="filler_clip" type="int" default="-1" />
			<param index="8" name="hold_previous" type="bool" default="false" />
			<description>
				Adds the rule for moves from [param from_clip] to [param to_clip], or replaces it with all its settings. Either may be [constant CLIP_ANY], and both may be the same clip.
				The fade begins at the switch and lasts [param fade_beats] beats of the clip that is left, or as many seconds if that has no tempo.
				With [param use_filler_clip], [param filler_clip] plays once at full volume from the switch on, and the destination begins at its end. A filler without a stream, or equal to either clip, is ignored.
				With [param hold_previous], the clip that is left is remembered for [constant AUTO_ADVANCE_RETURN_TO_HOLD].
			</description>
		</method>
		<method name="erase_transition">
			<return type="void" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Removes the transition between exactly these clips. It is an error if there is none.
			</description>
		</method>
		<method name="from_interactive" qualifiers="static">
			<return type="AudioStreamBlipKitInteractive" />
			<param index="0" name="stream" type="AudioStreamInteractive" />
			<description>
				Returns a new stream with the clips and transitions of [param stream]. The two share the clips' streams.
			</description>
		</method>
		<method name="get_clip_auto_advance" qualifiers="const">
			<return type="int" enum="AudioStreamBlipKitInteractive.AutoAdvanceMode" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Returns what follows the clip's end.
			</description>
		</method>
		<method name="get_clip_auto_advance_next_clip" qualifiers="const">
			<return type="int" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Returns the clip that [constant AUTO_ADVANCE_ENABLED] leads to.
			</description>
		</method>
		<method name="get_clip_bar_beats" qualifiers="const">
			<return type="int" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Returns what [method set_clip_bar_beats] set; [code]0[/code] if the stream's own figure counts.
			</description>
		</method>
		<method name="get_clip_beat_count" qualifiers="const">
			<return type="int" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Returns what [method set_clip_beat_count] set; [code]0[/code] if the stream's own figure counts.
			</description>
		</method>
		<method name="get_clip_bpm" qualifiers="const">
			<return type="float" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Returns what [method set_clip_bpm] set; [code]0.0[/code] if the stream's own tempo counts.
			</description>
		</method>
		<method name="get_clip_name" qualifiers="const">
			<return type="StringName" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Returns the name of a clip, or [code]"All Clips"[/code] for [constant CLIP_ANY].
			</description>
		</method>
		<method name="get_clip_pickup_beats" qualifiers="const">
			<return type="float" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Returns what [method set_clip_pickup_beats] was given.
			</description>
		</method>
		<method name="get_clip_stream" qualifiers="const">
			<return type="AudioStream" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Returns the sound of a clip, or [code]null[/code].
			</description>
		</method>
		<method name="get_clip_timeline" qualifiers="const">
			<return type="BlipKitTimeline" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Returns what [method set_clip_timeline] was given.
			</description>
		</method>
		<method name="get_effective_clip_timeline" qualifiers="const">
			<return type="BlipKitTimeline" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Returns a copy of the timeline that a clip follows: that of its stream, together with all that was set for the clip. It is [code]null[/code] if the clip has no tempo.
			</description>
		</method>
		<method name="get_transition_fade_beats" qualifiers="const">
			<return type="float" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Returns the length of the transition's fade, in the unit of [method get_transition_fade_unit]. Without such a transition, it logs an error and returns [code]-1.0[/code].
			</description>
		</method>
		<method name="get_transition_fade_curve" qualifiers="const">
			<return type="int" enum="AudioStreamBlipKitInteractive.FadeCurve" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Returns the shape of the transition's fade.
			</description>
		</method>
		<method name="get_transition_fade_mode" qualifiers="const">
			<return type="int" enum="AudioStreamBlipKitInteractive.FadeMode" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Returns which clips the transition fades. Without such a transition, it logs an error and returns [constant FADE_DISABLED].
			</description>
		</method>
		<method name="get_transition_fade_unit" qualifiers="const">
			<return type="int" enum="AudioStreamBlipKitInteractive.FadeUnit" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Returns what the length of the transition's fade counts.
			</description>
		</method>
		<method name="get_transition_filler_clip" qualifiers="const">
			<return type="int" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Returns the index of the transition's filler. Without such a transition, it logs an error and returns [code]-1[/code].
			</description>
		</method>
		<method name="get_transition_from_marker" qualifiers="const">
			<return type="String" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Returns what [method set_transition_from_marker] was given.
			</description>
		</method>
		<method name="get_transition_from_time" qualifiers="const">
			<return type="int" enum="AudioStreamBlipKitInteractive.TransitionFromTime" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Returns when the transition leaves its clip. Without such a transition, it logs an error and returns [constant TRANSITION_FROM_TIME_END].
			</description>
		</method>
		<method name="get_transition_list" qualifiers="const">
			<return type="PackedInt32Array" />
			<description>
				Returns the two clips of each transition, as [code]from, to, from, to, ...[/code], in the order in which they were added.
			</description>
		</method>
		<method name="get_transition_to_marker" qualifiers="const">
			<return type="String" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Returns what [method set_transition_to_marker] was given.
			</description>
		</method>
		<method name="get_transition_to_time" qualifiers="const">
			<return type="int" enum="AudioStreamBlipKitInteractive.TransitionToTime" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Returns where the transition's destination begins. Without such a transition, it logs an error and returns [constant TRANSITION_TO_TIME_START].
			</description>
		</method>
		<method name="has_transition" qualifiers="const">
			<return type="bool" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Returns [code]true[/code] if there is a transition between exactly these clips. [constant CLIP_ANY] only matches itself here.
			</description>
		</method>
		<method name="is_transition_holding_previous" qualifiers="const">
			<return type="bool" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Returns [code]true[/code] if the transition remembers the clip that it leaves.
			</description>
		</method>
		<method name="is_transition_overlapping_end" qualifiers="const">
			<return type="bool" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Returns [code]true[/code] if the transition's fade finishes at the clip's end.
			</description>
		</method>
		<method name="is_transition_using_filler_clip" qualifiers="const">
			<return type="bool" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<description>
				Returns [code]true[/code] if the transition plays a filler.
			</description>
		</method>
		<method name="move_clip">
			<return type="void" />
			<param index="0" name="clip_index" type="int" />
			<param index="1" name="to_index" type="int" />
			<description>
				Moves a clip so that its index is [param to_index]. Transitions, fillers, next clips and [member initial_clip] keep naming the same clips, and playbacks play on.
			</description>
		</method>
		<method name="remove_clip">
			<return type="void" />
			<param index="0" name="clip_index" type="int" />
			<description>
				Removes a clip with its transitions, and turns off the fillers and auto-advances that name it. Later clips move up, and all references to them follow.
			</description>
		</method>
		<method name="set_clip_auto_advance">
			<return type="void" />
			<param index="0" name="clip_index" type="int" />
			<param index="1" name="mode" type="int" enum="AudioStreamBlipKitInteractive.AutoAdvanceMode" />
			<description>
				Sets what follows the clip's end if no switch is asked for. The move uses its transition, but always at the end, and to the start in place of the same position or beat. A looping clip advances after one pass.
			</description>
		</method>
		<method name="set_clip_auto_advance_next_clip">
			<return type="void" />
			<param index="0" name="clip_index" type="int" />
			<param index="1" name="auto_advance_next_clip" type="int" />
			<description>
				Sets the clip that [constant AUTO_ADVANCE_ENABLED] leads to. It is ignored if it names no clip, or the filler that just played. A song may advance to itself. Any other clip, which [AudioStreamInteractive] would play once, only does so if there is a transition from exactly that clip to itself.
			</description>
		</method>
		<method name="set_clip_bar_beats">
			<return type="void" />
			<param index="0" name="clip_index" type="int" />
			<param index="1" name="bar_beats" type="int" />
			<description>
				Sets the beats in one bar of a clip. With [code]0[/code], the stream's own figure counts.
			</description>
		</method>
		<method name="set_clip_beat_count">
			<return type="void" />
			<param index="0" name="clip_index" type="int" />
			<param index="1" name="beat_count" type="int" />
			<description>
				Sets the beat on which a clip ends; any sound after it is a tail. It does not move the stream's loop. With [code]0[/code], the stream's own beat count or else its length counts.
			</description>
		</method>
		<method name="set_clip_bpm">
			<return type="void" />
			<param index="0" name="clip_index" type="int" />
			<param index="1" name="bpm" type="float" />
			<description>
				Gives a clip a tempo of up to 10000 beats per minute, so that even a WAV switches on the beat. It does not change the speed of the sound. With [code]0.0[/code], the stream's own tempo counts.
			</description>
		</method>
		<method name="set_clip_name">
			<return type="void" />
			<param index="0" name="clip_index" type="int" />
			<param index="1" name="name" type="StringName" />
			<description>
				Sets the name for [method AudioStreamPlaybackBlipKitInteractive.switch_to_clip_by_name] and [code]parameters/switch_to_clip[/code].
			</description>
		</method>
		<method name="set_clip_pickup_beats">
			<return type="void" />
			<param index="0" name="clip_index" type="int" />
			<param index="1" name="beats" type="float" />
			<description>
				Says that the clip's first downbeat comes after [param beats] beats, or as many seconds if it has no tempo. Its bars then count from there, and the pickup is bar 0.
				A switch to the clip's start begins it early, so that the downbeat falls on the switch. A switch on a beat or a bar waits for the first one that leaves room for the pickup, and an immediate one waits for the pickup's length. At a marker or an end that is too near, the first part of the pickup is left out.
			</description>
		</method>
		<method name="set_clip_stream">
			<return type="void" />
			<param index="0" name="clip_index" type="int" />
			<param index="1" name="stream" type="AudioStream" />
			<description>
				Sets the sound of a clip. A stream that contains this one is refused.
				A playback reads the stream's length, loop and tempo when it is made, so change those before playing.
			</description>
		</method>
		<method name="set_clip_timeline">
			<return type="void" />
			<param index="0" name="clip_index" type="int" />
			<param index="1" name="timeline" type="BlipKitTimeline" />
			<description>
				Gives a clip changes of tempo and meter, and markers. This is how a recording gets them: build a [BlipKitTimeline], or take one from the MIDI file that the recording was made from. Later edits of [param timeline] reach a running playback, and [code]null[/code] removes it.
				Its tempos, its meters and its markers each replace those of the stream, if it has any. [method set_clip_bpm] and [method set_clip_bar_beats] come before both. If nothing states them, a clip with a timeline has 120 beats a minute and four a bar.
				In the inspector, a song or a MIDI file that is dropped on the timeline gives a copy of its own.
			</description>
		</method>
		<method name="set_transition_fade_curve">
			<return type="void" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<param index="2" name="curve" type="int" enum="AudioStreamBlipKitInteractive.FadeCurve" />
			<description>
				Sets the shape of an existing transition's fade.
			</description>
		</method>
		<method name="set_transition_fade_unit">
			<return type="void" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<param index="2" name="unit" type="int" enum="AudioStreamBlipKitInteractive.FadeUnit" />
			<description>
				Sets what the [code]fade_beats[/code] of an existing transition count.
			</description>
		</method>
		<method name="set_transition_from_marker">
			<return type="void" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<param index="2" name="name" type="String" />
			<description>
				Makes a rule with [constant TRANSITION_FROM_TIME_NEXT_MARKER] wait for the next marker of this name. With an empty name, any marker counts.
			</description>
		</method>
		<method name="set_transition_overlap_end">
			<return type="void" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<param index="2" name="enable" type="bool" />
			<description>
				If [param enable] is [code]true[/code], the fade of an existing transition finishes at the clip's end, so the next clip begins during the last beats. This applies to [constant TRANSITION_FROM_TIME_END] and to auto-advance. A fade for which too little of the clip is left is shortened.
			</description>
		</method>
		<method name="set_transition_to_marker">
			<return type="void" />
			<param index="0" name="from_clip" type="int" />
			<param index="1" name="to_clip" type="int" />
			<param index="2" name="name" type="String" />
			<description>
				Makes the destination begin on its first marker of this name. If it has none, or the name is empty, the rule's [enum TransitionToTime] applies.
			</description>
		</method>
		<method name="to_interactive" qualifiers="const">
			<return type="AudioStreamInteractive" />
			<description>
				Returns a new [AudioStreamInteractive] with these clips and transitions. The two share the clips' streams.
				What that class lacks is left out: the clips' tempos, timelines and pickups, and the rules' fade curves, overlaps and markers. [constant TRANSITION_FROM_TIME_NEXT_MARKER] becomes the next bar, and [constant TRANSITION_TO_TIME_SAME_BEAT] becomes the same position. A fade from a particular clip keeps its duration.
			</description>
		</method>
	</methods>
	<members>
		<member name="clip_count" type="int" setter="set_clip_count" getter="get_clip_count" default="0">
			The number of clips, up to 63. Lowering it removes the transitions, fillers and auto-advances that name a dropped clip.
		</member>
		<member name="initial_clip" type="int" setter="set_initial_clip" getter="get_initial_clip" default="0">
			The index of the clip on which a playback opens. It is read when the playback is started. An index that names no clip is skipped with a warning.
		</member>
		<member name="keep_alive" type="bool" setter="set_keep_alive" getter="is_kept_alive" default="false">
			If [code]true[/code], a playback goes on in silence when its last clip has run out, so that a later switch still works, as in [AudioStreamInteractive]. Otherwise it ends, and its player emits [code]finished[/code]. [method from_interactive] sets it.
		</member>
	</members>
	<constants>
		<constant name="TRANSITION_FROM_TIME_IMMEDIATE" value="0" enum="TransitionFromTime">
			On the first frame of the next mix.
		</constant>
		<constant name="TRANSITION_FROM_TIME_NEXT_BEAT" value="1" enum="TransitionFromTime">
			On the next beat, or at once if the clip has no tempo.
		</constant>
		<constant name="TRANSITION_FROM_TIME_NEXT_BAR" value="2" enum="TransitionFromTime">
			On the next bar, or at once if the clip has no bars.
		</constant>
		<constant name="TRANSITION_FROM_TIME_END" value="3" enum="TransitionFromTime">
			At the end of the clip's current pass: its beat count, or else its length. At once if it has neither.
		</constant>
		<constant name="TRANSITION_FROM_TIME_NEXT_MARKER" value="4" enum="TransitionFromTime">
			On the clip's next marker, which may lie beyond its loop, or at the end of the pass if none is to come. See [method set_transition_from_marker].
		</constant>
		<constant name="TRANSITION_TO_TIME_SAME_POSITION" value="0" enum="TransitionToTime">
			The destination begins at the second on which the source was left. It begins at its start if that is past its end, or after [constant TRANSITION_FROM_TIME_END].
		</constant>
		<constant name="TRANSITION_TO_TIME_START" value="1" enum="TransitionToTime">
			The destination begins at its start.
		</constant>
		<constant name="TRANSITION_TO_TIME_PREVIOUS_POSITION" value="2" enum="TransitionToTime">
			The destination begins where it last stopped sounding, fade included. It begins at its start if it has not played, or played to its end.
		</constant>
		<constant name="TRANSITION_TO_TIME_SAME_BEAT" value="3" enum="TransitionToTime">
			The destination begins on the beat on which the source was left, whatever the two tempos, wrapping round if it has fewer beats. Unless both have a tempo, and after [constant TRANSITION_FROM_TIME_END], this acts as the same position.
		</constant>
		<constant name="FADE_DISABLED" value="0" enum="FadeMode">
			The source is cut within a millisecond, and the destination begins at full volume. At the end of a source that does not loop, its tail rings out.
		</constant>
		<constant name="FADE_IN" value="1" enum="FadeMode">
			The source stops as with [constant FADE_DISABLED], and the destination fades in.
		</constant>
		<constant name="FADE_OUT" value="2" enum="FadeMode">
			The source fades out, and the destination begins at full volume.
		</constant>
		<constant name="FADE_CROSS" value="3" enum="FadeMode">
			The source fades out while the destination fades in.
		</constant>
		<constant name="FADE_AUTOMATIC" value="4" enum="FadeMode">
			[constant FADE_OUT] with [constant TRANSITION_TO_TIME_START], otherwise [constant FADE_CROSS].
		</constant>
		<constant name="FADE_UNIT_BEATS" value="0" enum="FadeUnit">
			Beats of the source, or seconds if it has no tempo. This is the default.
		</constant>
		<constant name="FADE_UNIT_SECONDS" value="1" enum="FadeUnit">
			Seconds of the music, which the pitch scale stretches.
		</constant>
		<constant name="FADE_CURVE_LINEAR" value="0" enum="FadeCurve">
			The gains of a cross-fade add up to 1, which suits two versions of the same sound. This is the default.
		</constant>
		<constant name="FADE_CURVE_EQUAL_POWER" value="1" enum="FadeCurve">
			The squares of the gains add up to 1, so a cross-fade between different sounds has no dip.
		</constant>
		<constant name="AUTO_ADVANCE_DISABLED" value="0" enum="AutoAdvanceMode">
			The clip loops or ends, as its stream does.
		</constant>
		<constant name="AUTO_ADVANCE_ENABLED" value="1" enum="AutoAdvanceMode">
			The clip leads to its next clip.
		</constant>
		<constant name="AUTO_ADVANCE_RETURN_TO_HOLD" value="2" enum="AutoAdvanceMode">
			The clip leads to the one that a transition held, if any. To resume in its middle, give the way back [constant TRANSITION_TO_TIME_PREVIOUS_POSITION].
		</constant>
		<constant name="CLIP_ANY" value="-1">
			Stands for any clip in a transition.
		</constant>
	</constants>
</class>
