<?xml version="1.0" encoding="UTF-8" ?>
<class name="AudioStreamBlipKitMidi" inherits="AudioStream">
	<brief_description>
		A MIDI file, played on chip voices or on a SoundFont.
	</brief_description>
	<description>
		A [code].mid[/code], [code].midi[/code], [code].rmi[/code] or [code].kar[/code] file in the project is imported as this stream. With no set-up it sounds like a chiptune. Give it a [member soundfont] to hear sampled instruments instead.
		[codeblock]
		extends AudioStreamPlayer
		
		func _ready() -&gt; void:
			var song: AudioStreamBlipKitMidi = load("res://music/town.mid")
			var first_part := song.get_part_names()[0]
			song.set_part_waveform(first_part, BlipKitTrack.WAVEFORM_SAWTOOTH)
			song.loop = true
			stream = song
			play()
		[/codeblock]
		Each track with notes is a part. The song loops between the markers [code]loopStart[/code] and [code]loopEnd[/code], or by the controllers that games use for that. A seek or a loop restores every channel's settings.
		Its playback is an [AudioStreamBlipKitSongPlayback], with beats, markers, notes, fades and jumps.
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="check_file" qualifiers="static">
			<return type="Dictionary[]" />
			<param index="0" name="path" type="String" />
			<description>
				Returns the problems of a MIDI file, as [method get_problems] does, and logs nothing.
			</description>
		</method>
		<method name="clear_overrides">
			<return type="void" />
			<description>
				Makes [member bpm], [member beat_count], [member bar_beats] and [member loop] follow the file again.
			</description>
		</method>
		<method name="get_loop_offset">
			<return type="float" />
			<description>
				Returns the time in seconds from which the song goes on after the end of its loop.
			</description>
		</method>
		<method name="get_part_instrument">
			<return type="BlipKitInstrument" />
			<param index="0" name="part" type="String" />
			<description>
				Returns the instrument that was chosen for [param part], or [code]null[/code].
			</description>
		</method>
		<method name="get_part_names">
			<return type="PackedStringArray" />
			<description>
				Returns the names of the tracks that have notes. A track without a name is [code]"Track 3"[/code], by its number, and a repeated name gets a number, as in [code]"Piano 2"[/code]. If one track holds several channels and all the notes, the parts are [code]"Channel 1"[/code] and so on.
			</description>
		</method>
		<method name="get_part_waveform">
			<return type="Variant" />
			<param index="0" name="part" type="String" />
			<description>
				Returns what [method set_part_waveform] chose for [param part], or [code]null[/code].
			</description>
		</method>
		<method name="get_problems">
			<return type="Dictionary[]" />
			<description>
				Returns warnings about flaws in the file, or the error that keeps it from playing. Each has the keys [code]is_error[/code] and [code]message[/code], and [code]line[/code] and [code]column[/code], which are 0.
			</description>
		</method>
		<method name="get_timeline">
			<return type="BlipKitTimeline" />
			<description>
				Returns the file's tempo changes, time signatures, markers, cue points and notes. A beat is a quarter note. Each call makes a new timeline, and editing it does not change the song.
			</description>
		</method>
		<method name="load_from_buffer" qualifiers="static">
			<return type="AudioStreamBlipKitMidi" />
			<param index="0" name="buffer" type="PackedByteArray" />
			<description>
				Makes a song of the bytes of a MIDI file. Logs its problems, and returns [code]null[/code] if one is an error.
			</description>
		</method>
		<method name="load_from_file" qualifiers="static">
			<return type="AudioStreamBlipKitMidi" />
			<param index="0" name="path" type="String" />
			<description>
				Makes a song of a MIDI file. Logs its problems, and returns [code]null[/code] if one is an error.
				In an exported game, a [code]res://[/code] path gives a copy of the imported song.
			</description>
		</method>
		<method name="render_to_wav">
			<return type="AudioStreamWAV" />
			<param index="0" name="mix_rate" type="int" default="44100" />
			<description>
				Returns the whole song as 16-bit stereo, with loop points if it loops. See [method AudioStreamBlipKitSong.render_to_wav].
			</description>
		</method>
		<method name="set_part_instrument">
			<return type="void" />
			<param index="0" name="part" type="String" />
			<param index="1" name="instrument" type="BlipKitInstrument" />
			<description>
				Plays [param part] on chip voices with the envelopes of [param instrument], at 240 ticks a second. [code]null[/code] takes the choice back.
			</description>
		</method>
		<method name="set_part_waveform">
			<return type="void" />
			<param index="0" name="part" type="String" />
			<param index="1" name="waveform" type="Variant" />
			<description>
				Plays [param part] on chip voices with [param waveform], even if the song has a [member soundfont]. It is a built-in [enum BlipKitTrack.Waveform], a [BlipKitWaveform], a [BlipKitSample] or a [BlipKitFMPatch]. [code]null[/code] takes the choice back.
				A waveform keeps the envelope of the part's program. A sample or a patch brings its own.
			</description>
		</method>
	</methods>
	<members>
		<member name="bar_beats" type="int" setter="set_bar_beats" getter="get_bar_beats" default="4">
			Beats in the first bar. Setting it gives all bars that many. Set it to 0 to follow the file again.
		</member>
		<member name="beat_count" type="int" setter="set_beat_count" getter="get_beat_count" default="0">
			The length in beats of [member bpm], or 0 if that is not a whole number. Streams that hold the song, such as [AudioStreamPlaylist], take it for the song's end. Set it to 0 to follow the file again.
		</member>
		<member name="bpm" type="float" setter="set_bpm" getter="get_bpm" default="120.0">
			Quarter notes per minute at the start. Setting it changes where beats are counted, not how fast the song plays; for that, see [member AudioStreamBlipKitSongPlayback.tempo_scale]. Set it to 0 to follow the file again.
		</member>
		<member name="data" type="PackedByteArray" setter="set_data" getter="get_data" default="PackedByteArray()">
			The bytes of the MIDI file. Playbacks that have begun keep the file that they began with.
		</member>
		<member name="effects_enabled" type="bool" setter="set_effects_enabled" getter="are_effects_enabled" default="true">
			Whether the [member soundfont]'s voices have the reverb and the chorus that the song and the font ask for. Chip voices have neither.
		</member>
		<member name="loop" type="bool" setter="set_loop" getter="has_loop" default="false">
			Whether the song plays for ever. Unless it is set, it is [code]true[/code] if the file marks a loop. With [code]false[/code] the song plays on past the end of its loop, to the end of the file. Running playbacks follow a change.
		</member>
		<member name="part_instruments" type="Dictionary" setter="set_part_instruments" getter="get_part_instruments" default="{}">
			The choices of [method set_part_instrument], by the part's name. A name that the file lacks is kept and has no effect.
			[b]Note:[/b] This returns a copy. Assign it back after changing it.
		</member>
		<member name="part_waveforms" type="Dictionary" setter="set_part_waveforms" getter="get_part_waveforms" default="{}">
			The choices of [method set_part_waveform], by the part's name. A name that the file lacks is kept and has no effect.
			[b]Note:[/b] This returns a copy. Assign it back after changing it.
		</member>
		<member name="soundfont" type="BlipKitSoundFont" setter="set_soundfont" getter="get_soundfont">
			The instruments that play the song. Without one, chip voices do. Running playbacks follow a change.
		</member>
	</members>
</class>
