<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamBlipKitModule" inherits="AudioStream">
	<brief_description>
		A tracker module in the format MOD, S3M, XM or IT.
	</brief_description>
	<description>
		A [code].mod[/code], [code].s3m[/code], [code].xm[/code] or [code].it[/code] file in the project is imported as a module. It is an ordinary audio stream that loops where the module does and starts from any position. Its playback is an [AudioStreamBlipKitSongPlayback], with signals for beats and notes, a tempo scale and a transposition. Each channel is a part, and each order has a marker, named [code]"order 0"[/code], [code]"order 1"[/code] and so on.
		[codeblock]
		extends AudioStreamPlayer
		
		func _ready() -&gt; void:
			var module: AudioStreamBlipKitModule = load("res://songs/paper_comet.xm")
			print("%s: %.1f s at %d bpm" % [module.get_title(), module.get_length(), module.bpm])
			stream = module
			play()
			var playback: AudioStreamBlipKitSongPlayback = get_stream_playback()
			playback.jump_to_marker("order 1")
		[/codeblock]
		The format is told by the file's content, not by its extension. A file that ends early plays what it has, with a warning. AdLib instruments and plug-ins stay silent, also with a warning.
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="check_file" qualifiers="static">
			<return type="Dictionary[]" />
			<param index="0" name="path" type="String" />
			<description>
				Returns the problems of a file, as [method get_problems] does, and logs nothing.
			</description>
		</method>
		<method name="clear_overrides">
			<return type="void" />
			<description>
				Makes [member bpm], [member beat_count], [member bar_beats] and [member loop] follow the module again.
			</description>
		</method>
		<method name="get_format_name">
			<return type="String" />
			<description>
				Returns [code]"MOD"[/code], [code]"S3M"[/code], [code]"XM"[/code] or [code]"IT"[/code], or an empty string if there is no module that plays.
			</description>
		</method>
		<method name="get_instrument_names">
			<return type="PackedStringArray" />
			<description>
				Returns the names of the instruments, or those of the samples in a module that has no instruments. The first is instrument 1. Composers often write their greetings there.
			</description>
		</method>
		<method name="get_loop_offset">
			<return type="float" />
			<description>
				Returns the time in seconds from which the module goes on after its end: the length of its intro.
			</description>
		</method>
		<method name="get_message">
			<return type="String" />
			<description>
				Returns the composer's text. Only IT files and some XM files have one.
			</description>
		</method>
		<method name="get_order_at">
			<return type="int" />
			<param index="0" name="time" type="float" />
			<description>
				Returns the place in the order list that plays at [param time], from 0, or -1 if there is no module that plays. Pass [method AudioStreamBlipKitSongPlayback.get_heard_position] for the order that is heard now.
			</description>
		</method>
		<method name="get_part_names">
			<return type="PackedStringArray" />
			<description>
				Returns a name for each channel: the one in the file, or else [code]"channel_1"[/code], [code]"channel_2"[/code] and so on.
			</description>
		</method>
		<method name="get_problems">
			<return type="Dictionary[]" />
			<description>
				Returns the module's warnings, or the error that keeps it from playing. Each has the keys [code]is_error[/code] and [code]message[/code], and the keys [code]line[/code] and [code]column[/code], which are 0.
			</description>
		</method>
		<method name="get_row_at">
			<return type="int" />
			<param index="0" name="time" type="float" />
			<description>
				Returns the row of its pattern that plays at [param time], from 0, or -1 if there is no module that plays. See also [method get_order_at].
			</description>
		</method>
		<method name="get_sample_names">
			<return type="PackedStringArray" />
			<description>
				Returns the names of all samples.
			</description>
		</method>
		<method name="get_subsong_count">
			<return type="int" />
			<description>
				Returns the number of songs in the file, or 0 if there is no module that plays. See [member subsong].
			</description>
		</method>
		<method name="get_timeline">
			<return type="BlipKitTimeline" />
			<description>
				Returns a copy of the beats, bars, markers and notes of the chosen [member subsong]. A note's key is that of the pattern, with 60 for the note that plays a sample at its own rate.
			</description>
		</method>
		<method name="get_title">
			<return type="String" />
			<description>
				Returns the song's name, which may be empty.
			</description>
		</method>
		<method name="load_from_buffer" qualifiers="static">
			<return type="AudioStreamBlipKitModule" />
			<param index="0" name="buffer" type="PackedByteArray" />
			<description>
				Makes a module of the bytes of a file. Logs its problems, and returns [code]null[/code] if one is an error.
			</description>
		</method>
		<method name="load_from_file" qualifiers="static">
			<return type="AudioStreamBlipKitModule" />
			<param index="0" name="path" type="String" />
			<description>
				Makes a module of a file, whatever its extension. Logs its problems, and returns [code]null[/code] if one is an error.
				In an exported game, a [code]res://[/code] path gives a copy of the imported module.
			</description>
		</method>
		<method name="render_to_wav">
			<return type="AudioStreamWAV" />
			<param index="0" name="mix_rate" type="int" default="44100" />
			<description>
				Returns the chosen [member subsong] as 16-bit stereo, with loop points if it loops. See [method AudioStreamBlipKitSong.render_to_wav].
			</description>
		</method>
	</methods>
	<members>
		<member name="bar_beats" type="int" setter="set_bar_beats" getter="get_bar_beats" default="4">
			Beats per bar at the start. Setting it gives the whole song one meter; 0 follows [member rows_per_bar] again.
		</member>
		<member name="beat_count" type="int" setter="set_beat_count" getter="get_beat_count" default="0">
			The length in beats of [member bpm], or 0 if that is not a whole number. Streams that hold the module, such as [AudioStreamPlaylist], take it for the song's end. Set it to 0 to follow the module again.
		</member>
		<member name="bpm" type="float" setter="set_bpm" getter="get_bpm" default="120.0">
			The true beats per minute at the start, from the tempo, the speed and [member rows_per_beat]. It can differ from the number that a tracker shows. Setting it changes where beats are counted, not how fast the module plays; for that, see [member AudioStreamBlipKitSongPlayback.tempo_scale]. Set it to 0 to follow the module again.
		</member>
		<member name="data" type="PackedByteArray" setter="set_data" getter="get_data" default="PackedByteArray()">
			The bytes of the file. Bytes that do not play are kept, and the stream is silent; see [method get_problems]. Playbacks that have begun keep the module that they began with.
		</member>
		<member name="interpolation" type="int" setter="set_interpolation" getter="get_interpolation" enum="AudioStreamBlipKitModule.Interpolation" default="2">
			How samples are read between their points. Running playbacks follow a change.
		</member>
		<member name="loop" type="bool" setter="set_loop" getter="has_loop" default="false">
			Whether the module plays for ever, which it does unless this is set to [code]false[/code]. It goes back to where its last jump or its restart order leads, or else to its start. Running playbacks follow a change.
		</member>
		<member name="rows_per_bar" type="int" setter="set_rows_per_bar" getter="get_rows_per_bar" default="0">
			The rows of a bar, up to 1024, counted from the start of each pattern. With 0 it is the file's own number, which only IT has, or else 16. Playbacks that have begun keep their bars.
		</member>
		<member name="rows_per_beat" type="int" setter="set_rows_per_beat" getter="get_rows_per_beat" default="0">
			The rows of a beat, up to 1024, counted from the start of each pattern. With 0 it is the file's own number, which only IT has, or else 4. Playbacks that have begun keep their beats.
		</member>
		<member name="stereo_width" type="float" setter="set_stereo_width" getter="get_stereo_width" default="1.0">
			The factor on the difference between left and right, from 0, which is mono, to 2. A MOD plays at half the Amiga's width, so 2 gives its hard left and right. Running playbacks follow a change.
		</member>
		<member name="subsong" type="int" setter="set_subsong" getter="get_subsong" default="0">
			Which song of the file plays, from 0. Orders that the first song never reaches form further ones; see [method get_subsong_count]. Playbacks that have begun keep their subsong.
		</member>
	</members>
	<constants>
		<constant name="INTERPOLATION_NONE" value="0" enum="Interpolation">
			Each point of a sample is held until the next. It sounds bright and gritty, like old hardware.
		</constant>
		<constant name="INTERPOLATION_LINEAR" value="1" enum="Interpolation">
			A straight line joins two points, as in most trackers of the 1990s.
		</constant>
		<constant name="INTERPOLATION_CUBIC" value="2" enum="Interpolation">
			A curve runs through four points. It adds the fewest false tones.
		</constant>
	</constants>
</class>
