<?xml version="1.0" encoding="UTF-8" ?>
<class name="BlipKitTimeline" inherits="Resource">
	<brief_description>
		The beats, bars, markers and notes of a piece of music.
	</brief_description>
	<description>
		Every song stream has a timeline, such as [method AudioStreamBlipKitSong.get_timeline] returns. It tells ahead of time what will be played, through all changes of tempo and meter.
		[codeblock]
		extends Node
		
		func _ready() -&gt; void:
			var song := AudioStreamBlipKitSong.new()
			song.source = "[track:square:lead; a:c3; s:4; a:e3; s:4; a:g3; s:8; r]"
			var timeline := song.get_timeline()
			for note: Dictionary in timeline.get_notes(0.0, timeline.get_time_of_bar(1)):
				prints(note.part, note.key, timeline.get_beat_at(note.time))
		[/codeblock]
		You can also make one, in code or in the inspector, to give a recording its beats and markers in interactive music. A new timeline has 120 beats a minute and four beats a bar.
		[codeblock]
		var timeline := BlipKitTimeline.new()
		timeline.add_tempo(0.0, 90.0)
		timeline.add_tempo(32.0, 140.0)
		timeline.add_meter(8, 3)
		timeline.add_marker(timeline.get_time_of_bar(8), "chase")
		[/codeblock]
		Times are seconds of the music as written, in its first pass. Beats and bars count from 0 and may be fractions. Before the start and after the end, the first and the last tempo go on. Each query is a binary search, and any thread may make one.
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="add_marker">
			<return type="void" />
			<param index="0" name="time" type="float" />
			<param index="1" name="name" type="String" />
			<description>
				Names the point [param time] seconds from the start. Several markers may have one name or one time.
			</description>
		</method>
		<method name="add_meter">
			<return type="void" />
			<param index="0" name="bar" type="int" />
			<param index="1" name="beats" type="float" />
			<description>
				Gives each bar from [param bar] on so many [param beats], in place of any change at that bar. A bar of 7/8 has 3.5 beats.
			</description>
		</method>
		<method name="add_tempo">
			<return type="void" />
			<param index="0" name="beat" type="float" />
			<param index="1" name="bpm" type="float" />
			<description>
				Sets the beats per minute from [param beat] on, in place of any change on that beat. Markers and notes keep their times.
			</description>
		</method>
		<method name="get_bar_at">
			<return type="float" />
			<param index="0" name="time" type="float" />
			<description>
				Returns the bar at [param time], with the part of it that has passed.
			</description>
		</method>
		<method name="get_bar_beats_at">
			<return type="float" />
			<param index="0" name="time" type="float" />
			<description>
				Returns the number of beats in the bar at [param time].
			</description>
		</method>
		<method name="get_beat_at">
			<return type="float" />
			<param index="0" name="time" type="float" />
			<description>
				Returns the beat at [param time], with the part of it that has passed.
			</description>
		</method>
		<method name="get_bpm_at">
			<return type="float" />
			<param index="0" name="time" type="float" />
			<description>
				Returns the beats per minute at [param time].
			</description>
		</method>
		<method name="get_notes">
			<return type="Dictionary[]" />
			<param index="0" name="from" type="float" />
			<param index="1" name="to" type="float" />
			<description>
				Returns the notes that start at [param from] or later and before [param to], in order. Each has the keys [code]part[/code], [code]key[/code], [code]velocity[/code], [code]time[/code] and [code]duration[/code].
				The key is a MIDI key number as a float: 69 is 440 Hz, and [member BlipKitTrack.note] is 24 less. The velocity is from 0 to 1. The duration is the seconds until the note is released, without its tail. An arpeggio counts as one note, its first.
			</description>
		</method>
		<method name="get_time_of_bar">
			<return type="float" />
			<param index="0" name="bar" type="float" />
			<description>
				Returns the time at which [param bar] begins.
			</description>
		</method>
		<method name="get_time_of_beat">
			<return type="float" />
			<param index="0" name="beat" type="float" />
			<description>
				Returns the time on which [param beat] falls.
			</description>
		</method>
	</methods>
	<members>
		<member name="markers" type="Dictionary[]" setter="set_markers" getter="get_markers" default="[]">
			The markers in order, each with the keys [code]name[/code] and [code]time[/code].
			[b]Note:[/b] This returns a copy. Assign it back after changing it.
		</member>
		<member name="meters" type="Dictionary[]" setter="set_meters" getter="get_meters" default="[]">
			The changes of meter in order, each with the keys [code]bar[/code] and [code]beats[/code].
			[b]Note:[/b] This returns a copy. Assign it back after changing it.
		</member>
		<member name="tempos" type="Dictionary[]" setter="set_tempos" getter="get_tempos" default="[]">
			The changes of tempo in order, each with the keys [code]beat[/code] and [code]bpm[/code].
			[b]Note:[/b] This returns a copy. Assign it back after changing it.
		</member>
	</members>
</class>
