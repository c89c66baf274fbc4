<?xml version="1.0" encoding="UTF-8" ?>
<class name="BlipKitImporter" inherits="EditorImportPlugin">
	<brief_description>
		Imports BlipKit's songs and sounds.
	</brief_description>
	<description>
		Turns a file of any format that BlipKit reads into its resource. These are the options of the Import dock. Each format shows those that apply to it.
	</description>
	<tutorials>
	</tutorials>
	<members>
		<member name="bar_beats" type="int" setter="" getter="" default="0">
			The beats in a bar, for the [code]bar[/code] signal and for switches on the next bar. 0 follows the song.
		</member>
		<member name="beat_count" type="int" setter="" getter="" default="0">
			The song's length in beats, after which interactive music or a playlist moves on. 0 follows the song.
		</member>
		<member name="bpm" type="float" setter="" getter="" default="0.0">
			The tempo by which beats are counted, for signals and for switches on a beat. It does not change how fast the song plays: the player's [code]tempo_scale[/code] parameter does that. 0 follows the song.
		</member>
		<member name="effects_enabled" type="bool" setter="" getter="" default="true">
			Whether a MIDI file plays with the reverb and the chorus that it asks for.
		</member>
		<member name="interpolation" type="int" setter="" getter="" default="2">
			How a module's samples are read between their points. [b]None[/b] has the grit of old hardware, and [b]Cubic[/b] is the cleanest.
		</member>
		<member name="loop" type="bool" setter="" getter="" default="false">
			Whether the song starts over at its end.
		</member>
		<member name="loop_mode" type="int" setter="" getter="" default="0">
			Whether the song loops. [b]Detect From Song[/b] loops it if the file itself has a loop. [b]Enabled[/b] loops any song, from its loop point or else from its start. [b]Disabled[/b] plays it once.
		</member>
		<member name="notation" type="int" setter="" getter="">
			The dialect of an MML file. A file that begins with [code]MML@[/code] or with a comment such as [code]/* dialect: sion */[/code] is read in that dialect, whatever this says.
		</member>
		<member name="patch" type="int" setter="" getter="" default="0">
			Which patch of an FM bank the file stands for. [method BlipKitFMPatch.load_bank_from_file] still gives all of them.
		</member>
		<member name="rows_per_bar" type="int" setter="" getter="" default="0">
			The rows of a module's bar. 0 takes the file's own number, which only IT has, or else 16.
		</member>
		<member name="rows_per_beat" type="int" setter="" getter="" default="0">
			The rows of a module's beat. 0 takes the file's own number, which only IT has, or else 4.
		</member>
		<member name="part_instruments" type="Dictionary" setter="" getter="" default="{}">
			The files of the instruments that parts of a MIDI file play with, by the part's name. The file's inspector fills this in.
		</member>
		<member name="part_waveforms" type="Dictionary" setter="" getter="" default="{}">
			The waveforms that parts of a MIDI file play with, by the part's name: a number of [enum BlipKitTrack.Waveform], or the file of a waveform, a sample or an FM patch. The file's inspector fills this in.
		</member>
		<member name="soundfont" type="String" setter="" getter="">
			The SoundFont whose instruments play a MIDI file. Without one, BlipKit's own sounds play it.
		</member>
		<member name="stereo_width" type="float" setter="" getter="" default="1.0">
			How wide a module sounds. 0 is mono, 1 is its own width, and 2 gives a MOD the Amiga's hard left and right.
		</member>
		<member name="subsong" type="int" setter="" getter="" default="0">
			Which song of a module plays, from 0. Orders that the first song never reaches form further ones.
		</member>
		<member name="variation" type="float" setter="" getter="" default="0.0">
			How much each play of an sfxr sound differs in pitch and colour, from 0 to 1.
		</member>
	</members>
</class>
