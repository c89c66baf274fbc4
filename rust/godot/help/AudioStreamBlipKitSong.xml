<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamBlipKitSong" inherits="AudioStream">
	<brief_description>
		A chiptune song or sound effect, from [code].blip[/code] text or from byte code.
	</brief_description>
	<description>
		A song is an ordinary audio stream: it has a length, a loop and a tempo, starts from any position, and plays on any player and inside Godot's other streams. Each playback is independent and shares the song's data, so one resource serves any number of players.
		A [code].blip[/code] file in the project is imported as a song, with its samples, and so is an [code].mml[/code] or [code].sionmml[/code] file. One with an error is imported too, and is silent until it is corrected. To make one in code, call [method load_from_mml], set [member source], or set [member bytecode] and call [method add_part].
		[codeblock]
		extends AudioStreamPlayer
		
		func _ready() -&gt; void:
			var song := AudioStreamBlipKitSong.new()
			song.source = """
				[track:square:lead; a:c4; s:2; a:e4; s:2; a:g4; s:3; r; s:1; x]
				[track:triangle:bass; a:c2; s:6; r; s:2; x]
			"""
			print("%.1f s at %d bpm" % [song.get_length(), song.bpm])
			stream = song
			play()
		[/codeblock]
		The song is run without sound whenever it changes. [method AudioStream.get_length] is the time up to its end, or to the end of the first pass of its loop. Parts that loop at different lengths make one loop that lasts until they meet again. A song that does not loop plays on after its length until its last notes have rung out.
		Playbacks that have begun keep the score that they began with. Use [AudioStreamBlipKitSongPlayback] to steer one.
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="add_part">
			<return type="bool" />
			<param index="0" name="name" type="String" />
			<param index="1" name="label" type="String" default="&quot;&quot;" />
			<param index="2" name="waveform" type="int" enum="BlipKitTrack.Waveform" default="0" />
			<description>
				Adds a voice that runs [member bytecode] from the public [param label], or from its first instruction if that is empty. [param waveform] must be a built-in one; the code picks custom waveforms and samples from their slots.
				Returns [code]false[/code], logs why and changes nothing if the name is taken, the label does not exist, or the code cannot be played, as when it loops without a wait. A song has up to 256 parts.
			</description>
		</method>
		<method name="check_file" qualifiers="static">
			<return type="Dictionary[]" />
			<param index="0" name="path" type="String" />
			<description>
				Returns the problems of a song's file or folder, as [method get_problems] does, and logs nothing.
			</description>
		</method>
		<method name="clear_overrides">
			<return type="void" />
			<description>
				Makes [member bpm], [member beat_count], [member bar_beats] and [member loop] follow the score again.
			</description>
		</method>
		<method name="get_loop_offset">
			<return type="float" />
			<description>
				Returns the time in seconds from which the song goes on after its end: the length of its intro.
			</description>
		</method>
		<method name="get_part_names">
			<return type="PackedStringArray" />
			<description>
				Returns the names of the parts, in order. A [code].blip[/code] track has the name in its header, or else [code]"track0"[/code], [code]"track1"[/code] and so on. Notes outside any track make a first part named [code]"global"[/code].
			</description>
		</method>
		<method name="get_problems">
			<return type="Dictionary[]" />
			<description>
				Returns the song's warnings, followed by the error that keeps it from playing, if there is one. Each has the keys [code]is_error[/code], [code]message[/code], [code]line[/code] and [code]column[/code]. The last two count from 1, and are 0 for a problem that lies in no text.
			</description>
		</method>
		<method name="get_timeline">
			<return type="BlipKitTimeline" />
			<description>
				Returns the song's beats, bars, markers and notes, with [member bpm] and [member bar_beats] if they are set. Each call makes a new timeline, and editing it does not change the song.
			</description>
		</method>
		<method name="load_from_buffer" qualifiers="static">
			<return type="AudioStreamBlipKitSong" />
			<param index="0" name="buffer" type="PackedByteArray" />
			<description>
				Makes a song of [code].blip[/code] text in UTF-8, UTF-16, UTF-32 or Latin-1. Logs its problems, and returns [code]null[/code] if one is an error. A buffer has no folder, so its samples must be inline [code]data[/code]; see [member sample_files] for another way.
			</description>
		</method>
		<method name="load_from_file" qualifiers="static">
			<return type="AudioStreamBlipKitSong" />
			<param index="0" name="path" type="String" />
			<description>
				Makes a song of a [code].blip[/code], [code].mml[/code] or [code].sionmml[/code] file, or of a folder that holds [code]DATA.blip[/code]. Samples are read from the same folder or below it. Logs its problems, and returns [code]null[/code] if one is an error.
				In an exported game, a [code]res://[/code] path gives a copy of the imported song.
			</description>
		</method>
		<method name="load_from_mml" qualifiers="static">
			<return type="AudioStreamBlipKitSong" />
			<param index="0" name="mml" type="String" />
			<description>
				Makes a song of a text in Music Macro Language, such as [code]"t160 l16 ceg&gt;c4"[/code]. It is read in the plain dialect, unless it begins with [code]MML@[/code] or with a comment such as [code]/* dialect: sion */[/code]. Logs its problems, and returns [code]null[/code] if one is an error.
			</description>
		</method>
		<method name="render_to_wav">
			<return type="AudioStreamWAV" />
			<param index="0" name="mix_rate" type="int" default="44100" />
			<description>
				Returns the whole song as 16-bit stereo, clipped at full scale, for platforms without the extension. [param mix_rate] is from 8000 to 192000. Returns [code]null[/code] if the song has an error, or more than 67 million frames (25 minutes at 44100 Hz).
				A song that loops gets loop points. Where the end of the loop rings on into its start, both points move later by that much, so that the tail is part of the loop.
			</description>
		</method>
		<method name="set_fm_patch">
			<return type="void" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="patch" type="BlipKitFMPatch" />
			<description>
				Fills or empties one of the 256 slots of [member fm_patches].
			</description>
		</method>
		<method name="set_instrument">
			<return type="void" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="instrument" type="BlipKitInstrument" />
			<description>
				Fills or empties one of the 256 slots of [member instruments].
			</description>
		</method>
		<method name="set_sample">
			<return type="void" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="sample" type="BlipKitSample" />
			<description>
				Fills or empties one of the 256 slots of [member samples].
			</description>
		</method>
		<method name="set_waveform">
			<return type="void" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="waveform" type="BlipKitWaveform" />
			<description>
				Fills or empties one of the 256 slots of [member waveforms].
			</description>
		</method>
	</methods>
	<members>
		<member name="bar_beats" type="int" setter="set_bar_beats" getter="get_bar_beats" default="4">
			Beats per bar. Setting it to 0 restores 4.
		</member>
		<member name="beat_count" type="int" setter="set_beat_count" getter="get_beat_count" default="0">
			The length in beats of [member bpm], or 0 if that is not a whole number. Streams that hold the song, such as [AudioStreamPlaylist], take it for the song's end. Set it to 0 to follow the score again.
		</member>
		<member name="bpm" type="float" setter="set_bpm" getter="get_bpm" default="150.0">
			Beats per minute at the start, a beat being four steps. Setting it changes where beats are counted, not how fast the song plays; for that, see [member AudioStreamBlipKitSongPlayback.tempo_scale]. Set it to 0 to follow the score again.
		</member>
		<member name="bytecode" type="BlipKitBytecode" setter="set_bytecode" getter="get_bytecode">
			The code that the [member parts] run.
		</member>
		<member name="clock_rate" type="int" setter="set_clock_rate" getter="get_clock_rate" default="240">
			Ticks per second of [member bytecode], from 60 to 960.
		</member>
		<member name="fm_patches" type="BlipKitFMPatch[]" setter="set_fm_patches" getter="get_fm_patches" default="[]">
			The patches that [constant BlipKitAssembler.OP_FM_PATCH] picks by index.
			[b]Note:[/b] This returns a copy. Assign it back after changing it.
		</member>
		<member name="instruments" type="BlipKitInstrument[]" setter="set_instruments" getter="get_instruments" default="[]">
			The instruments that [constant BlipKitAssembler.OP_INSTRUMENT] picks by index.
			[b]Note:[/b] This returns a copy. Assign it back after changing it.
		</member>
		<member name="loop" type="bool" setter="set_loop" getter="has_loop" default="false">
			Whether the song plays for ever. Unless it is set, it is [code]true[/code] if any part loops. A looping score with [code]false[/code] ends after its first pass. A score that ends starts over with [code]true[/code], while its last notes ring out. Running playbacks follow a change.
		</member>
		<member name="notation" type="int" setter="set_notation" getter="get_notation" default="0">
			The language of [member source], as one of the [code]NOTATION_*[/code] constants. A file's extension sets it. A text that begins with [code]MML@[/code] or with a comment such as [code]/* dialect: sion */[/code] is read in that dialect of MML, whatever this says.
		</member>
		<member name="parts" type="Dictionary[]" setter="set_parts" getter="get_parts" default="[]">
			The voices that run [member bytecode]. Each has the keys [code]name[/code], [code]label[/code] and [code]waveform[/code], as for [method add_part].
			[b]Note:[/b] This returns a copy. Assign it back after changing it.
		</member>
		<member name="sample_files" type="Dictionary" setter="set_sample_files" getter="get_sample_files" default="{}">
			The WAV files that [member source] loads: each path with a [PackedByteArray] of the file. Loading and importing fill it in. In code, set it before [member source].
			[b]Note:[/b] This returns a copy. Assign it back after changing it.
		</member>
		<member name="samples" type="BlipKitSample[]" setter="set_samples" getter="get_samples" default="[]">
			The samples that [constant BlipKitAssembler.OP_SAMPLE] picks by index.
			[b]Note:[/b] This returns a copy. Assign it back after changing it.
		</member>
		<member name="source" type="String" setter="set_source" getter="get_source" default="&quot;&quot;">
			The song as text, in the language that [member notation] names. Unless it is empty, [member bytecode] is not used. Text with an error is kept, and the song is silent until it is corrected; see [method get_problems].
		</member>
		<member name="step_ticks" type="int" setter="set_step_ticks" getter="get_step_ticks" default="24">
			Ticks per step of each part until its byte code sets them, from 1 to 65535.
		</member>
		<member name="waveforms" type="BlipKitWaveform[]" setter="set_waveforms" getter="get_waveforms" default="[]">
			The waveforms that [constant BlipKitAssembler.OP_CUSTOM_WAVEFORM] picks by index.
			[b]Note:[/b] This returns a copy. Assign it back after changing it.
		</member>
	</members>
	<constants>
		<constant name="NOTATION_BLIP" value="0">
			The [code].blip[/code] format.
		</constant>
		<constant name="NOTATION_MML" value="1">
			The plain dialect of Music Macro Language, in which [code]o4c[/code] is middle C and [code]&gt;[/code] goes up.
		</constant>
		<constant name="NOTATION_SION" value="2">
			The MML of SiON and GDSiON, in which [code]o5c[/code] is middle C and [code]&lt;[/code] goes up.
		</constant>
		<constant name="NOTATION_MABINOGI" value="3">
			The MML of the game Mabinogi, in which commas divide the tracks.
		</constant>
	</constants>
</class>
