<?xml version="1.0" encoding="UTF-8" ?>
<class name="SunvoxEngine" inherits="Object">
	<brief_description>
		The SunVox library's own API, as the singletons [code]Sunvox[/code] and [code]SunvoxCallback[/code].
	</brief_description>
	<description>
		Each singleton is an independent SunVox engine with 16 slots, each of which holds a song. Use it to build, inspect, save or render songs. To play a song through Godot's buses, use [AudioStreamSunVox].
		[codeblock]
		extends Node

		func _ready() -&gt; void:
			Sunvox.init("", 44100, 2, 0)
			var slot: int = Sunvox.acquire_slot()
			var lead: int = Sunvox.new_module(slot, "Generator", "Lead", 256, 512, 0)
			Sunvox.connect_module(slot, lead, 0)
			Sunvox.set_pattern_event(slot, 0, 0, 0, 58, 129, lead, 0, 0, 0)
			Sunvox.set_pattern_event(slot, 0, 0, 4, Sunvox.NOTECMD_NOTE_OFF, 0, -1, 0, 0, 0)
			Sunvox.play_from_beginning(slot)
		[/codeblock]
		A call that is refused logs why, changes nothing and returns -1, or an empty value where the result is no number. A method with nothing else to return gives 0. Any thread may call any method. File names may be [code]res://[/code] and [code]user://[/code] paths.
		[b]Note:[/b] This needs the SunVox library, which is not part of the add-on. Without it, [method init] says which file to put where. A game that holds the library must carry its notices and this credit:
		Powered by SunVox (modular synth &amp; tracker)
		Copyright (c) 2008 - 2024, Alexander Zolotov &lt;nightradio@gmail.com&gt;, WarmPlace.ru
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="acquire_slot">
			<return type="int" />
			<description>
				Opens the lowest closed slot and returns its number.
			</description>
		</method>
		<method name="audio_callback">
			<return type="PackedByteArray" />
			<param index="0" name="frames" type="int" />
			<param index="1" name="latency" type="int" />
			<param index="2" name="out_time" type="int" />
			<description>
				Renders and returns the next [param frames] frames (up to 33554432) of all slots together, left and right interleaved, as 16-bit integers or as floats. [param latency], in frames, and [param out_time], by [method get_ticks], say when they will be heard; [code]0[/code] and [code]get_ticks()[/code] usually do. Needs [constant SV_INIT_FLAG_USER_AUDIO_CALLBACK].
			</description>
		</method>
		<method name="audio_callback2">
			<return type="PackedByteArray" />
			<param index="0" name="frames" type="int" />
			<param index="1" name="latency" type="int" />
			<param index="2" name="out_time" type="int" />
			<param index="3" name="in_type" type="int" />
			<param index="4" name="in_channels" type="int" />
			<param index="5" name="in_buf" type="PackedByteArray" />
			<description>
				As [method audio_callback], and feeds [param in_buf] to Input modules. It holds exactly [param frames] frames of [param in_channels] channels (1 or 2), as 16-bit integers if [param in_type] is 0 and as floats if it is 1.
			</description>
		</method>
		<method name="close_slot">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Closes a slot that is not locked, and discards its song.
			</description>
		</method>
		<method name="connect_module">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="source" type="int" />
			<param index="2" name="destination" type="int" />
			<description>
				Makes [param source] feed [param destination], unless it does already. Module 0 is the output.
			</description>
		</method>
		<method name="deinit">
			<return type="int" />
			<description>
				Closes all slots and ends the engine.
			</description>
		</method>
		<method name="disconnect_module">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="source" type="int" />
			<param index="2" name="destination" type="int" />
			<description>
				Removes the link between two modules, if there is one.
			</description>
		</method>
		<method name="end_of_song">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns 0 while the song plays or is paused, and 1 before and after that.
			</description>
		</method>
		<method name="find_module">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="name" type="String" />
			<description>
				Returns the number of the first module with that name, or -1.
			</description>
		</method>
		<method name="find_pattern">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="name" type="String" />
			<description>
				Returns the number of the first pattern with that name, or -1.
			</description>
		</method>
		<method name="get_autostop">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns what [method set_autostop] set.
			</description>
		</method>
		<method name="get_current_line">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns the line that is being heard, going by the time of the rendered sound.
			</description>
		</method>
		<method name="get_current_line2">
			<return type="float" />
			<param index="0" name="slot" type="int" />
			<description>
				As [method get_current_line], in steps of 1/32 of a line.
			</description>
		</method>
		<method name="get_current_signal_level">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="channel" type="int" />
			<description>
				Returns the level that is being heard on the left (0) or the right (1), from 0 to 255.
			</description>
		</method>
		<method name="get_log">
			<return type="String" />
			<param index="0" name="size" type="int" />
			<description>
				Returns the last [param size] bytes of the library's log. The library keeps one log for all engines, and clears it whenever one starts.
			</description>
		</method>
		<method name="get_module_color">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<description>
				Returns the module's colour as [code]0xBBGGRR[/code].
			</description>
		</method>
		<method name="get_module_ctl_group">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="ctl_num" type="int" />
			<description>
				Returns the group by which the tracker colours the controller.
			</description>
		</method>
		<method name="get_module_ctl_max">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="ctl_num" type="int" />
			<param index="3" name="scaled" type="int" default="0" />
			<description>
				Returns a controller's highest value. [param scaled] is as in [method get_module_ctl_value].
			</description>
		</method>
		<method name="get_module_ctl_min">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="ctl_num" type="int" />
			<param index="3" name="scaled" type="int" default="0" />
			<description>
				Returns a controller's lowest value. [param scaled] is as in [method get_module_ctl_value].
			</description>
		</method>
		<method name="get_module_ctl_name">
			<return type="String" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="ctl_num" type="int" />
			<description>
				Returns the name of a controller. They count from 0.
			</description>
		</method>
		<method name="get_module_ctl_offset">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="ctl_num" type="int" />
			<description>
				Returns the value that the tracker shows less the stored one.
			</description>
		</method>
		<method name="get_module_ctl_type">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="ctl_num" type="int" />
			<description>
				Returns 0 for a controller that slides and 1 for a selector.
			</description>
		</method>
		<method name="get_module_ctl_value">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="ctl_num" type="int" />
			<param index="3" name="scaled" type="int" default="0" />
			<description>
				Returns a controller's value: as stored if [param scaled] is 0, as in a pattern (0 to 32768, or as stored for a selector) if it is 1, and as the tracker shows it if it is 2. While the song or the sound card plays, a new value shows after the next block of sound.
			</description>
		</method>
		<method name="get_module_curve">
			<return type="PackedFloat32Array" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="curve_num" type="int" />
			<description>
				Returns the points of a curve. Curve 0 is the drawn waveform of a Generator, an Analog generator or an FMX, and the curve of a WaveShaper or a MultiCtl. A MultiSynth has curves 0 to 2.
			</description>
		</method>
		<method name="get_module_finetune">
			<return type="PackedInt32Array" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<description>
				Returns the values of [method set_module_finetune] and [method set_module_relnote], in that order.
			</description>
		</method>
		<method name="get_module_flags">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<description>
				Returns a combination of [code]SV_MODULE_*[/code] constants, or 0 if there is no such module.
			</description>
		</method>
		<method name="get_module_inputs">
			<return type="PackedInt32Array" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<description>
				Returns the modules that feed this one.
			</description>
		</method>
		<method name="get_module_name">
			<return type="String" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<description>
				Returns the module's name.
			</description>
		</method>
		<method name="get_module_outputs">
			<return type="PackedInt32Array" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<description>
				Returns the modules that this one feeds.
			</description>
		</method>
		<method name="get_module_scope2">
			<return type="PackedInt32Array" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="channel" type="int" />
			<param index="3" name="samples_to_read" type="int" />
			<description>
				Returns up to [param samples_to_read] (at most 16384) of the module's latest 16-bit samples, from the left (0) or the right (1).
			</description>
		</method>
		<method name="get_module_type">
			<return type="String" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<description>
				Returns the module's type, as [method new_module] takes it.
			</description>
		</method>
		<method name="get_module_xy">
			<return type="PackedInt32Array" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<description>
				Returns the module's place in the tracker's view, as [code][x, y][/code].
			</description>
		</method>
		<method name="get_number_of_module_ctls">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<description>
				Returns how many controllers the module has.
			</description>
		</method>
		<method name="get_number_of_modules">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns the size of the table of modules. It may have empty entries, for which [method get_module_flags] and the other getters give 0 or an empty value.
			</description>
		</method>
		<method name="get_number_of_patterns">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns the size of the table of patterns. It may have empty entries, for which [method get_pattern_lines] and the other getters give 0 or an empty value.
			</description>
		</method>
		<method name="get_pattern_data">
			<return type="Array" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="pat_num" type="int" />
			<description>
				Returns all cells, by track and then by line, each as [method get_pattern_event] gives it.
			</description>
		</method>
		<method name="get_pattern_event">
			<return type="Dictionary" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="pat_num" type="int" />
			<param index="2" name="track" type="int" />
			<param index="3" name="line" type="int" />
			<description>
				Returns a cell with the keys [code]note[/code], [code]vel[/code], [code]module[/code], [code]ctl[/code], [code]effect[/code] and [code]ctl_val[/code], which mean what they do in [method send_event].
			</description>
		</method>
		<method name="get_pattern_lines">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="pat_num" type="int" />
			<description>
				Returns how many lines the pattern has.
			</description>
		</method>
		<method name="get_pattern_name">
			<return type="String" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="pat_num" type="int" />
			<description>
				Returns the pattern's name.
			</description>
		</method>
		<method name="get_pattern_tracks">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="pat_num" type="int" />
			<description>
				Returns how many tracks the pattern has.
			</description>
		</method>
		<method name="get_pattern_x">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="pat_num" type="int" />
			<description>
				Returns the line on which the pattern begins.
			</description>
		</method>
		<method name="get_pattern_y">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="pat_num" type="int" />
			<description>
				Returns the pattern's height on the tracker's timeline.
			</description>
		</method>
		<method name="get_sample_rate">
			<return type="int" />
			<description>
				Returns the frames per second at which the engine runs.
			</description>
		</method>
		<method name="get_song_bpm">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns the current beats per minute. A beat is 24 ticks. Effect [code]0x1F[/code] sets it.
			</description>
		</method>
		<method name="get_song_length_frames">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns the length in frames, without regard to jumps.
			</description>
		</method>
		<method name="get_song_length_lines">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns the length in lines.
			</description>
		</method>
		<method name="get_song_name">
			<return type="String" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns the song's name.
			</description>
		</method>
		<method name="get_song_tpl">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns the current ticks per line. Effect [code]0x0F[/code] sets it.
			</description>
		</method>
		<method name="get_ticks">
			<return type="int" />
			<description>
				Returns the library's clock, which wraps at 32 bits. These are not the ticks of a song.
			</description>
		</method>
		<method name="get_ticks_per_second">
			<return type="int" />
			<description>
				Returns the speed of [method get_ticks].
			</description>
		</method>
		<method name="get_time_map">
			<return type="PackedInt64Array" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="start_line" type="int" />
			<param index="2" name="len" type="int" />
			<param index="3" name="flags" type="int" />
			<description>
				Returns a number for each of [param len] lines. [param flags] is [constant SV_TIME_MAP_SPEED] or [constant SV_TIME_MAP_FRAMECNT].
			</description>
		</method>
		<method name="init">
			<return type="bool" />
			<param index="0" name="config" type="String" />
			<param index="1" name="frequency" type="int" />
			<param index="2" name="channels" type="int" />
			<param index="3" name="flags" type="int" />
			<description>
				Starts the engine, or starts it afresh with all slots closed, and returns whether that worked. [param config] lists the library's options, as in [code]"buffer=1024|audiodriver=alsa"[/code], or is empty. [param frequency] is at most 192000, and is raised to 44100 if it is lower. [param channels] is 2. [param flags] combines [code]SV_INIT_FLAG_*[/code] constants. Without [constant SV_INIT_FLAG_USER_AUDIO_CALLBACK] the engine plays on the sound card, past Godot's buses; where there is none, songs keep time in silence.
			</description>
		</method>
		<method name="load">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="file_name" type="String" />
			<description>
				Replaces the slot's song with a [code].sunvox[/code], XM, MOD or MIDI file.
			</description>
		</method>
		<method name="load_from_memory">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="data" type="PackedByteArray" />
			<description>
				As [method load], from the bytes of a file.
			</description>
		</method>
		<method name="load_module">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="file_name" type="String" />
			<param index="2" name="x" type="int" />
			<param index="3" name="y" type="int" />
			<param index="4" name="z" type="int" />
			<description>
				Adds a module from a [code].sunsynth[/code] file, or a Sampler with a WAV, AIFF, FLAC, MP3, Ogg Vorbis or XI file, and returns its number. [param x], [param y] and [param z] are as in [method new_module].
			</description>
		</method>
		<method name="load_module_from_memory">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="data" type="PackedByteArray" />
			<param index="2" name="x" type="int" />
			<param index="3" name="y" type="int" />
			<param index="4" name="z" type="int" />
			<description>
				As [method load_module], from the bytes of a file.
			</description>
		</method>
		<method name="lock_slot">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Counts a lock, for scripts that lock around their edits. Every method takes the lock that it needs, so this is never required and holds up no thread.
			</description>
		</method>
		<method name="metamodule_load">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="file_name" type="String" />
			<description>
				Replaces the song inside a MetaModule with a [code].sunvox[/code], XM, MOD or MIDI file.
			</description>
		</method>
		<method name="metamodule_load_from_memory">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="data" type="PackedByteArray" />
			<description>
				As [method metamodule_load], from the bytes of a file.
			</description>
		</method>
		<method name="new_module">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="module_type" type="String" />
			<param index="2" name="name" type="String" />
			<param index="3" name="x" type="int" />
			<param index="4" name="y" type="int" />
			<param index="5" name="z" type="int" />
			<description>
				Adds a module and returns its number. [param module_type] is spelled as in SunVox, such as [code]"Generator"[/code], [code]"Analog generator"[/code] or [code]"Echo"[/code]. [param x], [param y] and the layer [param z] only place it in the tracker's view.
			</description>
		</method>
		<method name="new_pattern">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="clone" type="int" />
			<param index="2" name="x" type="int" />
			<param index="3" name="y" type="int" />
			<param index="4" name="tracks" type="int" />
			<param index="5" name="lines" type="int" />
			<param index="6" name="icon_seed" type="int" default="0" />
			<param index="7" name="name" type="String" default="&quot;&quot;" />
			<description>
				Adds a pattern that begins on line [param x], and returns its number. If [param clone] is -1, it is empty, with 1 to 32 [param tracks] and the given [param lines] and [param name]. Otherwise it shares all these with the pattern [param clone]. [param y] and [param icon_seed] are for the tracker's view. A playing song takes up new and moved patterns at the next [method rewind].
			</description>
		</method>
		<method name="open_slot">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Opens a closed slot, from 0 to 15. Its song has an output module and one empty pattern of 32 lines.
			</description>
		</method>
		<method name="pattern_mute">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="pat_num" type="int" />
			<param index="2" name="mute" type="int" />
			<description>
				Mutes the pattern (1), unmutes it (0) or only asks (-1). Returns 1 if it was muted, and 0 if not.
			</description>
		</method>
		<method name="pause">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Freezes the slot, with its notes and echoes.
			</description>
		</method>
		<method name="play">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Plays from the current line.
			</description>
		</method>
		<method name="play_from_beginning">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Plays from line 0.
			</description>
		</method>
		<method name="remove_module">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<description>
				Removes a module other than the output, and its links.
			</description>
		</method>
		<method name="remove_pattern">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="pat_num" type="int" />
			<description>
				Removes a pattern and its clones. A playing song goes on from the start of its line.
			</description>
		</method>
		<method name="resume">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Ends a [method pause].
			</description>
		</method>
		<method name="rewind">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="line_num" type="int" />
			<description>
				Moves to the start of a line.
			</description>
		</method>
		<method name="sampler_load">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="sampler_module" type="int" />
			<param index="2" name="file_name" type="String" />
			<param index="3" name="sample_slot" type="int" />
			<description>
				Loads a WAV, AIFF, FLAC, MP3, Ogg Vorbis or XI file into a Sampler, as the sample [param sample_slot] (0 to 127) or, if that is -1, in place of the whole instrument.
			</description>
		</method>
		<method name="sampler_load_from_memory">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="sampler_module" type="int" />
			<param index="2" name="data" type="PackedByteArray" />
			<param index="3" name="sample_slot" type="int" />
			<description>
				As [method sampler_load], from the bytes of a file.
			</description>
		</method>
		<method name="sampler_par">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="sample_slot" type="int" />
			<param index="3" name="par" type="int" />
			<param index="4" name="par_val" type="int" />
			<param index="5" name="set" type="int" />
			<description>
				Returns a parameter of a Sampler's sample and then, unless [param set] is 0, sets it to [param par_val]. [param par] is 0 for the loop's start, 1 its length, 2 its type (none, forward, both ways), 3 whether a release ends it, 4 the volume (0 to 64), 5 the panning (0 to 255), 6 the fine tuning, 7 the transposition (both -128 to 127) and 8 the first frame. A place outside the sample is ignored.
			</description>
		</method>
		<method name="save">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="file_name" type="String" />
			<description>
				Writes the slot's song to a [code].sunvox[/code] file.
			</description>
		</method>
		<method name="save_to_memory">
			<return type="PackedByteArray" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns the bytes that [method save] would write, as [method AudioStreamSunVox.load_from_buffer] takes them.
			</description>
		</method>
		<method name="send_event">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="track_num" type="int" />
			<param index="2" name="note" type="int" />
			<param index="3" name="vel" type="int" />
			<param index="4" name="module" type="int" />
			<param index="5" name="ctl" type="int" />
			<param index="6" name="effect" type="int" />
			<param index="7" name="ctl_val" type="int" />
			<description>
				Plays an event on one of 32 tracks of its own. [param note] is 0 for none, 1 to 127 (1 is C0, and 58 is 880 Hz on a new Generator) or a [code]NOTECMD_*[/code] constant. [param vel] is 1 to 129, or 0 for the default. [param module] is -1 for none. [param ctl] is a controller's number plus 1, or 0 for none. [param effect] is a pattern effect, or 0. [param ctl_val] is the value for either.
			</description>
		</method>
		<method name="set_autostop">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="autostop" type="int" />
			<description>
				With 0 the song loops, which is the default. With 1 it stops at its end.
			</description>
		</method>
		<method name="set_event_t">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="set" type="int" />
			<param index="2" name="t" type="int" />
			<description>
				Unless [param set] is 0, later events take effect at the time [param t], by [method get_ticks]; a time of 0 is as soon as possible. With [param set] 0 each has the time at which it is sent.
			</description>
		</method>
		<method name="set_module_color">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="color" type="int" />
			<description>
				Sets the module's colour, as [code]0xBBGGRR[/code].
			</description>
		</method>
		<method name="set_module_ctl_value">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="ctl_num" type="int" />
			<param index="3" name="val" type="int" />
			<param index="4" name="scaled" type="int" default="0" />
			<description>
				Sets a controller to a value within its range. [param scaled] is as in [method get_module_ctl_value].
			</description>
		</method>
		<method name="set_module_curve">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="curve_num" type="int" />
			<param index="3" name="data" type="PackedFloat32Array" />
			<description>
				Replaces a curve with as many points as [method get_module_curve] gives: from -1 to 1 for a waveform, and from 0 to 1 otherwise.
			</description>
		</method>
		<method name="set_module_finetune">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="finetune" type="int" />
			<description>
				Tunes the module by up to 256 steps either way, which make a semitone.
			</description>
		</method>
		<method name="set_module_name">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="name" type="String" />
			<description>
				Renames the module. A name holds 32 bytes of UTF-8.
			</description>
		</method>
		<method name="set_module_relnote">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="relative_note" type="int" />
			<description>
				Transposes the module by up to 128 semitones either way.
			</description>
		</method>
		<method name="set_module_xy">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="x" type="int" />
			<param index="3" name="y" type="int" />
			<description>
				Moves the module in the tracker's view.
			</description>
		</method>
		<method name="set_pattern_event">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="pat_num" type="int" />
			<param index="2" name="track" type="int" />
			<param index="3" name="line" type="int" />
			<param index="4" name="note" type="int" />
			<param index="5" name="vel" type="int" />
			<param index="6" name="module" type="int" />
			<param index="7" name="ctl" type="int" />
			<param index="8" name="effect" type="int" />
			<param index="9" name="ctl_val" type="int" />
			<description>
				Overwrites a cell. The arguments from [param note] on are as in [method send_event].
			</description>
		</method>
		<method name="set_pattern_name">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="pat_num" type="int" />
			<param index="2" name="name" type="String" />
			<description>
				Renames the pattern.
			</description>
		</method>
		<method name="set_pattern_size">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="pat_num" type="int" />
			<param index="2" name="tracks" type="int" />
			<param index="3" name="lines" type="int" />
			<description>
				Resizes the pattern. A size of -1 stays as it is.
			</description>
		</method>
		<method name="set_pattern_xy">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="pat_num" type="int" />
			<param index="2" name="x" type="int" />
			<param index="3" name="y" type="int" />
			<description>
				Moves the pattern to the line [param x] and the height [param y].
			</description>
		</method>
		<method name="set_song_name">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="name" type="String" />
			<description>
				Renames the song.
			</description>
		</method>
		<method name="stop">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Stops the song. A second call also silences notes and echoes.
			</description>
		</method>
		<method name="sv_new_module">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="module_type" type="String" />
			<param index="2" name="name" type="String" />
			<param index="3" name="x" type="int" />
			<param index="4" name="y" type="int" />
			<param index="5" name="z" type="int" />
			<description>
				The same as [method new_module].
			</description>
		</method>
		<method name="sv_remove_module">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<description>
				The same as [method remove_module].
			</description>
		</method>
		<method name="sync_resume">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Ends a [method pause] on the frame on which another slot plays effect [code]0x33[/code].
			</description>
		</method>
		<method name="unlock_slot">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<description>
				Undoes one [method lock_slot]. It is an error if there is none.
			</description>
		</method>
		<method name="update_input">
			<return type="int" />
			<description>
				Opens or closes the sound card's input, after an Input module was added or removed.
			</description>
		</method>
		<method name="volume">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="vol" type="int" />
			<description>
				Sets the song's volume, where 256 is full, and returns the old one. A negative [param vol] only asks.
			</description>
		</method>
		<method name="vplayer_load">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="file_name" type="String" />
			<description>
				Loads an Ogg Vorbis file into a Vorbis player.
			</description>
		</method>
		<method name="vplayer_load_from_memory">
			<return type="int" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="mod_num" type="int" />
			<param index="2" name="data" type="PackedByteArray" />
			<description>
				As [method vplayer_load], from the bytes of a file.
			</description>
		</method>
	</methods>
	<constants>
		<constant name="SV_INIT_FLAG_NO_DEBUG_OUTPUT" value="1">
			Keeps the library from printing, and from writing the log that [method get_log] reads.
		</constant>
		<constant name="SV_INIT_FLAG_USER_AUDIO_CALLBACK" value="2">
			Uses no sound card. Take the sound with [method audio_callback].
		</constant>
		<constant name="SV_INIT_FLAG_OFFLINE" value="2">
			The same as [constant SV_INIT_FLAG_USER_AUDIO_CALLBACK].
		</constant>
		<constant name="SV_INIT_FLAG_AUDIO_INT16" value="4">
			Renders 16-bit integers, 4 bytes a frame. This is the default.
		</constant>
		<constant name="SV_INIT_FLAG_AUDIO_FLOAT32" value="8">
			Renders 32-bit floats, 8 bytes a frame.
		</constant>
		<constant name="SV_INIT_FLAG_ONE_THREAD" value="16">
			Accepted and not needed: the engine chooses its own locking.
		</constant>
		<constant name="SV_MODULE_FLAG_EXISTS" value="1">
			The entry holds a module.
		</constant>
		<constant name="SV_MODULE_FLAG_GENERATOR" value="2">
			The module turns notes into sound.
		</constant>
		<constant name="SV_MODULE_FLAG_EFFECT" value="4">
			The module changes sound.
		</constant>
		<constant name="SV_MODULE_FLAG_MUTE" value="8">
			The module is muted.
		</constant>
		<constant name="SV_MODULE_FLAG_SOLO" value="16">
			The module is soloed.
		</constant>
		<constant name="SV_MODULE_FLAG_BYPASS" value="32">
			The module is bypassed.
		</constant>
		<constant name="SV_MODULE_INPUTS_OFF" value="16">
			The lowest bit of [constant SV_MODULE_INPUTS_MASK].
		</constant>
		<constant name="SV_MODULE_INPUTS_MASK" value="16711680">
			The bits of a module's flags that give the size of its list of inputs, unused entries included.
		</constant>
		<constant name="SV_MODULE_OUTPUTS_OFF" value="24">
			The lowest bit of [constant SV_MODULE_OUTPUTS_MASK].
		</constant>
		<constant name="SV_MODULE_OUTPUTS_MASK" value="4278190080">
			The bits of a module's flags that give the size of its list of outputs, unused entries included.
		</constant>
		<constant name="SV_TIME_MAP_SPEED" value="0">
			[method get_time_map] gives each line's [code]bpm | ticks_per_line &lt;&lt; 16[/code].
		</constant>
		<constant name="SV_TIME_MAP_FRAMECNT" value="1">
			[method get_time_map] gives the frame on which each line begins.
		</constant>
		<constant name="NOTECMD_NOTE_OFF" value="128">
			Releases the track's note.
		</constant>
		<constant name="NOTECMD_ALL_NOTES_OFF" value="129">
			Releases the notes of all modules.
		</constant>
		<constant name="NOTECMD_CLEAN_SYNTHS" value="130">
			Silences all modules and clears their echoes.
		</constant>
		<constant name="NOTECMD_STOP" value="131">
			Stops the song.
		</constant>
		<constant name="NOTECMD_PLAY" value="132">
			Plays the song.
		</constant>
		<constant name="NOTECMD_SET_PITCH" value="133">
			Plays the pitch in the event's value: [code]0x7800[/code] is C0, and each [code]0x100[/code] less is a semitone higher.
		</constant>
		<constant name="NOTECMD_CLEAN_MODULE" value="140">
			Silences the event's module and clears its echo.
		</constant>
	</constants>
</class>
