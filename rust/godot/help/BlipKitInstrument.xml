<?xml version="1.0" encoding="UTF-8" ?>
<class name="BlipKitInstrument" inherits="Resource">
	<brief_description>
		Envelopes that shape the volume, panning, pitch and duty cycle of notes.
	</brief_description>
	<description>
		Holds up to one envelope of each [enum EnvelopeType]. Give it to [member BlipKitTrack.instrument]. Any number of tracks may share it, and an edit reaches the notes that are playing.
		An envelope is a list of values. A note plays them up to the end of the sustain range and loops that range while it is held. On release it goes on with the values after the range. An envelope that ends keeps its last value, and the note ends when all have ended.
		[codeblock]
		extends AudioStreamPlayer

		var _track := BlipKitTrack.new()


		func _ready() -&gt; void:
			var pluck := BlipKitInstrument.create_with_adsr(1, 30, 0.4, 60)
			# An octave up for an instant, then the note itself for as long as it is held.
			pluck.set_envelope(BlipKitInstrument.ENVELOPE_PITCH, [12.0, 0.0], [], 1, 1)

			var synth := AudioStreamBlipKit.new()
			_track.instrument = pluck
			_track.attach(synth)
			stream = synth
			play()

			_track.note = BlipKitTrack.NOTE_E_3
			await get_tree().create_timer(0.5).timeout
			_track.release()
		[/codeblock]
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="clear_envelope">
			<return type="void" />
			<param index="0" name="kind" type="int" enum="BlipKitInstrument.EnvelopeType" />
			<description>
				Removes the envelope of this [param kind].
			</description>
		</method>
		<method name="create_with_adsr" qualifiers="static">
			<return type="BlipKitInstrument" />
			<param index="0" name="attack" type="int" />
			<param index="1" name="decay" type="int" />
			<param index="2" name="sustain" type="float" />
			<param index="3" name="release" type="int" />
			<description>
				Returns a new instrument with the volume envelope that [method set_adsr] makes.
			</description>
		</method>
		<method name="get_envelope_steps">
			<return type="PackedInt32Array" />
			<param index="0" name="kind" type="int" enum="BlipKitInstrument.EnvelopeType" />
			<description>
				Returns the ticks that each value of the envelope takes. It is empty if there is no envelope, or if the envelope has no steps.
			</description>
		</method>
		<method name="get_envelope_sustain_length">
			<return type="int" />
			<param index="0" name="kind" type="int" enum="BlipKitInstrument.EnvelopeType" />
			<description>
				Returns the number of values in the envelope's sustain range.
			</description>
		</method>
		<method name="get_envelope_sustain_offset">
			<return type="int" />
			<param index="0" name="kind" type="int" enum="BlipKitInstrument.EnvelopeType" />
			<description>
				Returns the index of the first value in the envelope's sustain range, counted from the start.
			</description>
		</method>
		<method name="get_envelope_values">
			<return type="PackedFloat32Array" />
			<param index="0" name="kind" type="int" enum="BlipKitInstrument.EnvelopeType" />
			<description>
				Returns the values of the envelope, or an empty array if there is none.
			</description>
		</method>
		<method name="has_envelope">
			<return type="bool" />
			<param index="0" name="kind" type="int" enum="BlipKitInstrument.EnvelopeType" />
			<description>
				Returns [code]true[/code] if there is an envelope of this [param kind].
			</description>
		</method>
		<method name="set_adsr">
			<return type="void" />
			<param index="0" name="attack" type="int" />
			<param index="1" name="decay" type="int" />
			<param index="2" name="sustain" type="float" />
			<param index="3" name="release" type="int" />
			<description>
				Replaces the volume envelope. The new one rises to full volume in [param attack] ticks, falls to the level [param sustain] in [param decay] ticks, and stays there. After the release it fades out in [param release] ticks.
			</description>
		</method>
		<method name="set_envelope">
			<return type="void" />
			<param index="0" name="kind" type="int" enum="BlipKitInstrument.EnvelopeType" />
			<param index="1" name="values" type="PackedFloat32Array" />
			<param index="2" name="steps" type="PackedInt32Array" default="PackedInt32Array()" />
			<param index="3" name="sustain_offset" type="int" default="-1" />
			<param index="4" name="sustain_length" type="int" default="0" />
			<description>
				Replaces the envelope of this [param kind] with up to 65536 [param values].
				With [param steps], one for each value, the envelope moves to each value in a straight line in that many ticks; 0 jumps. Without, it jumps from value to value at the pace of [member BlipKitTrack.instrument_divider].
				The sustain range is the [param sustain_length] values from [param sustain_offset] on. A negative offset counts from the end, and -1 is past the last value. So by default there is no range, and the envelope plays once.
				It is an error, and changes nothing, if the two arrays differ in length, if a step is negative, or if an envelope with steps has a sustain range before its end that takes no time.
			</description>
		</method>
	</methods>
	<constants>
		<constant name="ENVELOPE_VOLUME" value="0" enum="EnvelopeType">
			Multiplies the track's volume. Values run from 0 to 1.
		</constant>
		<constant name="ENVELOPE_PANNING" value="1" enum="EnvelopeType">
			Adds to the track's panning. Values run from -1 to 1.
		</constant>
		<constant name="ENVELOPE_PITCH" value="2" enum="EnvelopeType">
			Adds semitones to the note.
		</constant>
		<constant name="ENVELOPE_DUTY_CYCLE" value="3" enum="EnvelopeType">
			Replaces the track's duty cycle. Values run from 1 to 15, and 0 stands for the track's own.
		</constant>
	</constants>
</class>
