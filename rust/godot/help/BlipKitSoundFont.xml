<?xml version="1.0" encoding="UTF-8" ?>
<class name="BlipKitSoundFont" inherits="Resource">
	<brief_description>
		Sampled instruments for MIDI files, from an SF2 or SF3 file.
	</brief_description>
	<description>
		An [code].sf2[/code] or [code].sf3[/code] file in the project is imported as this resource. Any number of songs and playbacks share one font's samples. BlipKit comes with no font, so mind the licence of the one that you ship.
		Loading decodes all samples, which takes seconds for a large SF3 file. Do it on a thread:
		[codeblock]
		extends AudioStreamPlayer
		
		const FONT := "res://music/orchestra.sf2"
		
		func _ready() -&gt; void:
			ResourceLoader.load_threaded_request(FONT)
			while ResourceLoader.load_threaded_get_status(FONT) == ResourceLoader.THREAD_LOAD_IN_PROGRESS:
				await get_tree().process_frame
			var song := AudioStreamBlipKitMidi.load_from_file("res://music/town.mid")
			song.soundfont = ResourceLoader.load_threaded_get(FONT)
			stream = song
			play()
		[/codeblock]
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="get_presets">
			<return type="Dictionary[]" />
			<description>
				Returns the presets in order, each with the keys [code]bank[/code], [code]program[/code] and [code]name[/code]. Programs count from 0, and drum kits are in bank 128.
			</description>
		</method>
		<method name="load_from_buffer" qualifiers="static">
			<return type="BlipKitSoundFont" />
			<param index="0" name="buffer" type="PackedByteArray" />
			<description>
				Makes a font of the bytes of an SF2 or SF3 file, or logs an error and returns [code]null[/code]. Any thread may call it.
			</description>
		</method>
		<method name="load_from_file" qualifiers="static">
			<return type="BlipKitSoundFont" />
			<param index="0" name="path" type="String" />
			<description>
				Makes a font of an SF2 or SF3 file, or logs an error and returns [code]null[/code]. Any thread may call it.
				In an exported game, a [code]res://[/code] path gives the imported font.
			</description>
		</method>
	</methods>
	<members>
		<member name="data" type="PackedByteArray" setter="set_data" getter="get_data" default="PackedByteArray()">
			The bytes of the file. Bytes that are no SoundFont are refused. Songs that use the font play their next notes with the new one.
		</member>
	</members>
</class>
