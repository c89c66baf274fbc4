<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamSunVox" inherits="AudioStream">
	<brief_description>
		A SunVox song as an audio stream.
	</brief_description>
	<description>
		A [code].sunvox[/code] file in the project imports as this stream, with [member loop] and the tempo in the Import dock. Each playback has a SunVox engine of its own and is an [AudioStreamPlaybackSunVox], which can play notes and move controllers.
		[codeblock]
		extends AudioStreamPlayer

		func _ready() -&gt; void:
			var song: AudioStreamSunVox = AudioStreamSunVox.load_from_file("res://theme.sunvox")
			if song:
				song.loop = true
				stream = song
				play()
		[/codeblock]
		The length is the time until the song ends, stops, or first repeats a line. After a seek the tempo is right, but notes and controller changes on earlier lines are not played.
		[b]Note:[/b] Playing needs the SunVox library, which is not part of the add-on; the first use says which file to put where. See [SunvoxEngine] for the credit that a game must then carry.
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="get_loop_offset">
			<return type="float" />
			<description>
				Returns the time to which the song loops: that of its restart line, or of the line to which its last jump leads.
			</description>
		</method>
		<method name="get_part_names">
			<return type="PackedStringArray" />
			<description>
				Returns the names of the modules for which the patterns have notes. If two have the same name, the later one gets its number added.
			</description>
		</method>
		<method name="get_song_name">
			<return type="String" />
			<description>
				Returns the name that the song was given in SunVox.
			</description>
		</method>
		<method name="get_timeline">
			<return type="BlipKitTimeline" />
			<description>
				Returns a copy of the song's beats, bars and notes. The notes are those written in its patterns, and not those that a module makes, such as a MetaModule's. There are no markers.
			</description>
		</method>
		<method name="load_from_buffer" qualifiers="static">
			<return type="AudioStreamSunVox" />
			<param index="0" name="buffer" type="PackedByteArray" />
			<description>
				As [method load_from_file], from the bytes of a file.
			</description>
		</method>
		<method name="load_from_file" qualifiers="static">
			<return type="AudioStreamSunVox" />
			<param index="0" name="path" type="String" />
			<description>
				Returns a new stream from a [code].sunvox[/code], XM, MOD or MIDI file, or logs why not and returns [code]null[/code]. It also does so if the SunVox library is missing.
			</description>
		</method>
	</methods>
	<members>
		<member name="bar_beats" type="int" setter="set_bar_beats" getter="get_bar_beats" default="0">
			The beats in a bar, up to 1000000, for signals and interactive music. Setting 0 brings back those of the song's own grid.
		</member>
		<member name="beat_count" type="int" setter="set_beat_count" getter="get_beat_count" default="0">
			The length in beats, up to 1000000, for interactive music. It does not change where the song ends or loops. Setting 0 brings back the song's own, which is 0 if the song changes its BPM or ends between two beats.
		</member>
		<member name="bpm" type="float" setter="set_bpm" getter="get_bpm" default="0.0">
			The beats per minute, up to 10000, for signals and interactive music. It does not change the song's speed. Setting 0 brings back the tempo of the song's first line.
		</member>
		<member name="data" type="PackedByteArray" setter="set_data" getter="get_data" default="PackedByteArray()">
			The [code].sunvox[/code] file. An XM, MOD or MIDI file is converted to one by the library. Setting it leaves running playbacks alone, and keeps any [member bpm], [member beat_count] and [member bar_beats] that you have set. A bad file is refused.
		</member>
		<member name="loop" type="bool" setter="set_loop" getter="has_loop" default="false">
			If [code]true[/code], the song goes on at its restart line, with its echoes, when it reaches its end. A change reaches running playbacks.
		</member>
	</members>
</class>
