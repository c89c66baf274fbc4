<?xml version="1.0" encoding="UTF-8" ?>
<class name="BlipKitFMPatch" inherits="Resource">
	<brief_description>
		A sound of four FM operators, as on the Mega Drive and in arcade machines.
	</brief_description>
	<description>
		Four sines with envelopes, called operators. The [member algorithm] says which of them are heard (the carriers) and which bend the phase of others (the modulators). The numbers are those of Yamaha's OPM and OPN chips, and one out of range is an error that changes nothing.
		Give the patch to [member BlipKitTrack.fm_patch]. A new patch is one sine, and an edit reaches the notes that are playing. Files that end in [code].tfi[/code], [code].vgi[/code], [code].dmp[/code] or [code].opm[/code] import as patches.
		A new note on a track that still holds one only changes the pitch. Call [method BlipKitTrack.release] first to strike it anew.
		[codeblock]
		extends AudioStreamPlayer

		var _track := BlipKitTrack.new()


		func _ready() -&gt; void:
			var patch := BlipKitFMPatch.create_with_preset("electric_piano")
			patch.operator_3_total_level = 26 # Brighter.

			var synth := AudioStreamBlipKit.new()
			_track.fm_patch = patch
			_track.note = BlipKitTrack.NOTE_C_3
			_track.attach(synth)
			stream = synth
			play()
		[/codeblock]
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="create_with_preset" qualifiers="static">
			<return type="BlipKitFMPatch" />
			<param index="0" name="preset" type="String" />
			<description>
				Returns a new copy of a built-in patch. A name that [method get_preset_names] does not list is an error and gives [code]null[/code].
			</description>
		</method>
		<method name="get_modulators">
			<return type="PackedInt32Array" />
			<param index="0" name="operator" type="int" />
			<description>
				Returns the operators that modulate [param operator] under the present [member algorithm]. Operators count from 1 to 4.
			</description>
		</method>
		<method name="get_preset_names" qualifiers="static">
			<return type="PackedStringArray" />
			<description>
				Returns the names of the built-in patches, such as [code]piano[/code], [code]slap_bass[/code] and [code]brass[/code].
			</description>
		</method>
		<method name="is_carrier">
			<return type="bool" />
			<param index="0" name="operator" type="int" />
			<description>
				Returns [code]true[/code] if [param operator], from 1 to 4, is heard under the present [member algorithm].
			</description>
		</method>
		<method name="load_bank_from_buffer" qualifiers="static">
			<return type="BlipKitFMPatch[]" />
			<param index="0" name="buffer" type="PackedByteArray" />
			<description>
				As [method load_bank_from_file], for the bytes of a file.
			</description>
		</method>
		<method name="load_bank_from_file" qualifiers="static">
			<return type="BlipKitFMPatch[]" />
			<param index="0" name="path" type="String" />
			<description>
				Returns every patch of a file in its order, each with its name in [member Resource.resource_name]. If the file cannot be read, this logs why and returns an empty array.
			</description>
		</method>
		<method name="load_from_buffer" qualifiers="static">
			<return type="BlipKitFMPatch" />
			<param index="0" name="buffer" type="PackedByteArray" />
			<param index="1" name="index" type="int" default="0" />
			<description>
				As [method load_from_file], for the bytes of a file.
			</description>
		</method>
		<method name="load_from_file" qualifiers="static">
			<return type="BlipKitFMPatch" />
			<param index="0" name="path" type="String" />
			<param index="1" name="index" type="int" default="0" />
			<description>
				Returns the patch of a TFI, VGI or DMP file, or the one at [param index] in an OPM bank. The content tells the format. If the file cannot be read, this logs why and returns [code]null[/code].
				It also works in an exported game, for a file that was imported.
			</description>
		</method>
	</methods>
	<members>
		<member name="algorithm" type="int" setter="" getter="" default="0">
			How the operators are connected, from 0 to 7. An arrow means "modulates":
			0 is 1→2→3→4. 1 is (1+2)→3→4. 2 is (1+(2→3))→4. 3 is ((1→2)+3)→4. 4 is 1→2 and 3→4. In 5, operator 1 modulates the other three. 6 is 1→2, with 3 and 4 alone. In 7, all four are heard.
		</member>
		<member name="feedback" type="int" setter="" getter="" default="0">
			How much operator 1 modulates itself, from 0 to 7. It turns the sine toward a sawtooth, and at a high level into noise.
		</member>
		<member name="lfo_rate" type="int" setter="" getter="" default="0">
			LFRQ, from 0 to 255. 205 is 6.2 Hz, and each 16 more double the frequency. The LFO starts over with each note.
		</member>
		<member name="lfo_tremolo_depth" type="int" setter="" getter="" default="0">
			AMD, from 0 to 127: the share of the range of [member lfo_tremolo_sensitivity] that is used.
		</member>
		<member name="lfo_tremolo_sensitivity" type="int" setter="" getter="" default="0">
			AMS, from 0 to 3: a range of 0, 24, 48 or 96 dB for the operators whose tremolo is on.
		</member>
		<member name="lfo_vibrato_depth" type="int" setter="" getter="" default="0">
			PMD, from 0 to 127: the share of the range of [member lfo_vibrato_sensitivity] that is used.
		</member>
		<member name="lfo_vibrato_sensitivity" type="int" setter="" getter="" default="0">
			PMS, from 0 to 7: a range of 0, 6, 12, 25, 50, 100, 400 or 800 cents either way.
		</member>
		<member name="lfo_waveform" type="int" setter="" getter="" default="0">
			The shape of the LFO: 0 is a sawtooth, 1 a square, 2 a triangle and 3 noise.
		</member>
		<member name="operator_1_attack_rate" type="int" setter="" getter="" default="31">
			AR, from 0 to 31: how fast the operator rises to its full level. At 0 it stays silent, and 31 takes no time.
		</member>
		<member name="operator_1_coarse_detune" type="int" setter="" getter="" default="0">
			DT2, from 0 to 3: raises the operator by 0, 600, 781 or 950 cents, for bells and drums.
		</member>
		<member name="operator_1_decay_rate" type="int" setter="" getter="" default="0">
			D1R, from 0 to 31: how fast the operator falls to its sustain level. 0 holds, and each 2 more are twice as fast.
		</member>
		<member name="operator_1_detune" type="int" setter="" getter="" default="0">
			DT1, from 0 to 7: 1 to 3 make the operator slightly sharp, and 5 to 7 as much flat.
		</member>
		<member name="operator_1_key_scale" type="int" setter="" getter="" default="0">
			KS, from 0 to 3: how much faster the envelope runs on high notes.
		</member>
		<member name="operator_1_multiple" type="int" setter="" getter="" default="1">
			MUL, from 0 to 15: the ratio of the operator's frequency to the note's. 0 is a half.
		</member>
		<member name="operator_1_release_rate" type="int" setter="" getter="" default="10">
			RR, from 0 to 15: how fast the operator falls after the release. Each 1 more is twice as fast.
		</member>
		<member name="operator_1_ssg_envelope" type="int" setter="" getter="" default="0">
			SSG-EG, from 0 to 15. From 8 on, the envelope falls four times as fast and only by 48 dB, and then repeats, turns round or holds.
		</member>
		<member name="operator_1_sustain_level" type="int" setter="" getter="" default="0">
			D1L, from 0 to 15: where the decay ends. Each unit is 3 dB down, but 15 is 93 dB.
		</member>
		<member name="operator_1_sustain_rate" type="int" setter="" getter="" default="0">
			D2R, from 0 to 31: how fast the operator goes on falling from its sustain level while the note is held. 0 holds.
		</member>
		<member name="operator_1_total_level" type="int" setter="" getter="" default="127">
			TL, from 0 to 127: each unit is 0.75 dB down. A lower number makes a carrier louder, and a modulator's effect brighter.
		</member>
		<member name="operator_1_tremolo" type="int" setter="" getter="" default="0">
			AM: 1 if the LFO moves the operator's level, else 0.
		</member>
		<member name="operator_2_attack_rate" type="int" setter="" getter="" default="31">
			AR, from 0 to 31: how fast the operator rises to its full level. At 0 it stays silent, and 31 takes no time.
		</member>
		<member name="operator_2_coarse_detune" type="int" setter="" getter="" default="0">
			DT2, from 0 to 3: raises the operator by 0, 600, 781 or 950 cents, for bells and drums.
		</member>
		<member name="operator_2_decay_rate" type="int" setter="" getter="" default="0">
			D1R, from 0 to 31: how fast the operator falls to its sustain level. 0 holds, and each 2 more are twice as fast.
		</member>
		<member name="operator_2_detune" type="int" setter="" getter="" default="0">
			DT1, from 0 to 7: 1 to 3 make the operator slightly sharp, and 5 to 7 as much flat.
		</member>
		<member name="operator_2_key_scale" type="int" setter="" getter="" default="0">
			KS, from 0 to 3: how much faster the envelope runs on high notes.
		</member>
		<member name="operator_2_multiple" type="int" setter="" getter="" default="1">
			MUL, from 0 to 15: the ratio of the operator's frequency to the note's. 0 is a half.
		</member>
		<member name="operator_2_release_rate" type="int" setter="" getter="" default="10">
			RR, from 0 to 15: how fast the operator falls after the release. Each 1 more is twice as fast.
		</member>
		<member name="operator_2_ssg_envelope" type="int" setter="" getter="" default="0">
			SSG-EG, from 0 to 15. From 8 on, the envelope falls four times as fast and only by 48 dB, and then repeats, turns round or holds.
		</member>
		<member name="operator_2_sustain_level" type="int" setter="" getter="" default="0">
			D1L, from 0 to 15: where the decay ends. Each unit is 3 dB down, but 15 is 93 dB.
		</member>
		<member name="operator_2_sustain_rate" type="int" setter="" getter="" default="0">
			D2R, from 0 to 31: how fast the operator goes on falling from its sustain level while the note is held. 0 holds.
		</member>
		<member name="operator_2_total_level" type="int" setter="" getter="" default="127">
			TL, from 0 to 127: each unit is 0.75 dB down. A lower number makes a carrier louder, and a modulator's effect brighter.
		</member>
		<member name="operator_2_tremolo" type="int" setter="" getter="" default="0">
			AM: 1 if the LFO moves the operator's level, else 0.
		</member>
		<member name="operator_3_attack_rate" type="int" setter="" getter="" default="31">
			AR, from 0 to 31: how fast the operator rises to its full level. At 0 it stays silent, and 31 takes no time.
		</member>
		<member name="operator_3_coarse_detune" type="int" setter="" getter="" default="0">
			DT2, from 0 to 3: raises the operator by 0, 600, 781 or 950 cents, for bells and drums.
		</member>
		<member name="operator_3_decay_rate" type="int" setter="" getter="" default="0">
			D1R, from 0 to 31: how fast the operator falls to its sustain level. 0 holds, and each 2 more are twice as fast.
		</member>
		<member name="operator_3_detune" type="int" setter="" getter="" default="0">
			DT1, from 0 to 7: 1 to 3 make the operator slightly sharp, and 5 to 7 as much flat.
		</member>
		<member name="operator_3_key_scale" type="int" setter="" getter="" default="0">
			KS, from 0 to 3: how much faster the envelope runs on high notes.
		</member>
		<member name="operator_3_multiple" type="int" setter="" getter="" default="1">
			MUL, from 0 to 15: the ratio of the operator's frequency to the note's. 0 is a half.
		</member>
		<member name="operator_3_release_rate" type="int" setter="" getter="" default="10">
			RR, from 0 to 15: how fast the operator falls after the release. Each 1 more is twice as fast.
		</member>
		<member name="operator_3_ssg_envelope" type="int" setter="" getter="" default="0">
			SSG-EG, from 0 to 15. From 8 on, the envelope falls four times as fast and only by 48 dB, and then repeats, turns round or holds.
		</member>
		<member name="operator_3_sustain_level" type="int" setter="" getter="" default="0">
			D1L, from 0 to 15: where the decay ends. Each unit is 3 dB down, but 15 is 93 dB.
		</member>
		<member name="operator_3_sustain_rate" type="int" setter="" getter="" default="0">
			D2R, from 0 to 31: how fast the operator goes on falling from its sustain level while the note is held. 0 holds.
		</member>
		<member name="operator_3_total_level" type="int" setter="" getter="" default="127">
			TL, from 0 to 127: each unit is 0.75 dB down. A lower number makes a carrier louder, and a modulator's effect brighter.
		</member>
		<member name="operator_3_tremolo" type="int" setter="" getter="" default="0">
			AM: 1 if the LFO moves the operator's level, else 0.
		</member>
		<member name="operator_4_attack_rate" type="int" setter="" getter="" default="31">
			AR, from 0 to 31: how fast the operator rises to its full level. At 0 it stays silent, and 31 takes no time.
		</member>
		<member name="operator_4_coarse_detune" type="int" setter="" getter="" default="0">
			DT2, from 0 to 3: raises the operator by 0, 600, 781 or 950 cents, for bells and drums.
		</member>
		<member name="operator_4_decay_rate" type="int" setter="" getter="" default="0">
			D1R, from 0 to 31: how fast the operator falls to its sustain level. 0 holds, and each 2 more are twice as fast.
		</member>
		<member name="operator_4_detune" type="int" setter="" getter="" default="0">
			DT1, from 0 to 7: 1 to 3 make the operator slightly sharp, and 5 to 7 as much flat.
		</member>
		<member name="operator_4_key_scale" type="int" setter="" getter="" default="0">
			KS, from 0 to 3: how much faster the envelope runs on high notes.
		</member>
		<member name="operator_4_multiple" type="int" setter="" getter="" default="1">
			MUL, from 0 to 15: the ratio of the operator's frequency to the note's. 0 is a half.
		</member>
		<member name="operator_4_release_rate" type="int" setter="" getter="" default="10">
			RR, from 0 to 15: how fast the operator falls after the release. Each 1 more is twice as fast.
		</member>
		<member name="operator_4_ssg_envelope" type="int" setter="" getter="" default="0">
			SSG-EG, from 0 to 15. From 8 on, the envelope falls four times as fast and only by 48 dB, and then repeats, turns round or holds.
		</member>
		<member name="operator_4_sustain_level" type="int" setter="" getter="" default="0">
			D1L, from 0 to 15: where the decay ends. Each unit is 3 dB down, but 15 is 93 dB.
		</member>
		<member name="operator_4_sustain_rate" type="int" setter="" getter="" default="0">
			D2R, from 0 to 31: how fast the operator goes on falling from its sustain level while the note is held. 0 holds.
		</member>
		<member name="operator_4_total_level" type="int" setter="" getter="" default="0">
			TL, from 0 to 127: each unit is 0.75 dB down. A lower number makes a carrier louder, and a modulator's effect brighter.
		</member>
		<member name="operator_4_tremolo" type="int" setter="" getter="" default="0">
			AM: 1 if the LFO moves the operator's level, else 0.
		</member>
	</members>
</class>
