<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamBlipKit" inherits="AudioStream">
	<brief_description>
		A chip synth that scripts play live, through tracks.
	</brief_description>
	<description>
		Mixes every [BlipKitTrack] that is attached to it, and gives them one clock. Play it with any audio player. It never ends, and is silent while no track has a note. For music with a fixed score, a length and a beat, see [AudioStreamBlipKitSong].
		[codeblock]
		extends AudioStreamPlayer

		var _root := BlipKitTrack.new()
		var _fifth := BlipKitTrack.new()


		func _ready() -&gt; void:
			var synth := AudioStreamBlipKit.new()
			_root.attach(synth)
			_fifth.attach(synth)
			stream = synth
			play()
			synth.call_synced(_start_chord)


		func _start_chord() -&gt; void:
			_root.note = BlipKitTrack.NOTE_C_3
			_fifth.note = BlipKitTrack.NOTE_G_3
		[/codeblock]
		The stream does not keep its tracks alive, so hold each in a variable. Freeing the stream detaches them.
		[b]Note:[/b] A stream sounds in one player at a time: one that starts it takes it over from the one before. Give each player a stream of its own. Two layers or voices of a container that hold the same stream would run it at double speed, which is logged as an error. It is local to the scene: every instance of a scene gets a new one.
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="call_synced">
			<return type="void" />
			<param index="0" name="callback" type="Callable" />
			<description>
				Calls [param callback] between two ticks, so that all its changes to this stream's tracks sound together. While the stream plays, that is on the audio thread, at the start of the next mix. If the stream is stopped, or from within another synced call, it is at once.
				A player does not tell its stream that it has stopped or paused. So once the stream has not been mixed for 0.2 seconds, the waiting calls run on the main thread, and later ones at once. Up to 16384 calls may wait, and more are refused.
			</description>
		</method>
	</methods>
	<members>
		<member name="clock_rate" type="int" setter="set_clock_rate" getter="get_clock_rate" default="240">
			The ticks in a second, from 60 to 960. Dividers, envelopes and effects all count ticks, so this sets their speed. It does not change the pitch.
		</member>
	</members>
</class>
