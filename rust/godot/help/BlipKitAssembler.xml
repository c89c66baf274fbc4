<?xml version="1.0" encoding="UTF-8" ?>
<class name="BlipKitAssembler" inherits="RefCounted">
	<brief_description>
		Writes the byte code that plays a track.
	</brief_description>
	<description>
		Collects instructions and labels, and compiles them into a [BlipKitBytecode]. Run that with a [BlipKitInterpreter] or as part of an [AudioStreamBlipKitSong], or save it as a [code].blipc[/code] file.
		Most instructions set the [BlipKitTrack] property of the same name and take no time. [constant OP_STEP] and [constant OP_TICK] wait. A step is [member BlipKitInterpreter.step_ticks] ticks.
		[codeblock]
		extends Node


		func _ready() -&gt; void:
			var assembler := BlipKitAssembler.new()
			assembler.put_label("alarm", true)
			for note: int in [BlipKitTrack.NOTE_E_4, BlipKitTrack.NOTE_C_4]:
				assembler.put(BlipKitAssembler.OP_ATTACK, note)
				assembler.put(BlipKitAssembler.OP_STEP, 2)
			assembler.put(BlipKitAssembler.OP_JUMP, "alarm")

			if assembler.compile() == BlipKitAssembler.OK:
				print(assembler.get_byte_code().get_listing())
		[/codeblock]
		An error is logged, and the assembler then refuses all work until [method clear], so it is enough to check the result of [method compile]. Only an unknown opcode, and byte code that is missing or damaged, are skipped without that.
		Notes, levels and lengths in steps are stored as 16-bit floats, which hold about three digits.
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="clear">
			<return type="void" />
			<description>
				Drops all instructions, labels and errors, to start anew. Byte code that [method get_byte_code] returned stays as it is.
			</description>
		</method>
		<method name="compile">
			<return type="int" enum="BlipKitAssembler.Error" />
			<description>
				Ends the code and resolves its labels. After that, nothing can be added until [method clear].
			</description>
		</method>
		<method name="get_byte_code">
			<return type="BlipKitBytecode" />
			<description>
				Returns the result of [method compile], or logs an error and returns [code]null[/code] if that has not succeeded.
			</description>
		</method>
		<method name="get_error_message">
			<return type="String" />
			<description>
				Returns the error that made the assembler fail, or an empty string.
			</description>
		</method>
		<method name="put">
			<return type="int" enum="BlipKitAssembler.Error" />
			<param index="0" name="opcode" type="int" enum="BlipKitAssembler.Opcode" />
			<param index="1" name="arg1" type="Variant" default="null" />
			<param index="2" name="arg2" type="Variant" default="null" />
			<param index="3" name="arg3" type="Variant" default="null" />
			<description>
				Adds an instruction. Each [enum Opcode] says what arguments it takes; leave the others out. An [int] or a [float] will do for any number.
			</description>
		</method>
		<method name="put_byte_code">
			<return type="int" enum="BlipKitAssembler.Error" />
			<param index="0" name="byte_code" type="BlipKitBytecode" />
			<param index="1" name="public" type="bool" default="false" />
			<description>
				Adds the instructions of [param byte_code], and defines its labels here. With [param public], they are public in the result too.
			</description>
		</method>
		<method name="put_label">
			<return type="int" enum="BlipKitAssembler.Error" />
			<param index="0" name="label" type="String" />
			<param index="1" name="public" type="bool" default="false" />
			<description>
				Names the place of the next instruction, for [constant OP_JUMP] and [constant OP_CALL], which may come before or after it. [param label] has 1 to 255 bytes of UTF-8. A [param public] label is kept in the byte code, where an interpreter can start at it.
			</description>
		</method>
	</methods>
	<constants>
		<constant name="OP_ATTACK" value="2" enum="Opcode">
			Sets [member BlipKitTrack.note] to its argument. On a held note that only changes the pitch.
		</constant>
		<constant name="OP_RELEASE" value="3" enum="Opcode">
			Calls [method BlipKitTrack.release]. It takes no argument.
		</constant>
		<constant name="OP_MUTE" value="4" enum="Opcode">
			Calls [method BlipKitTrack.mute]. It takes no argument.
		</constant>
		<constant name="OP_VOLUME" value="5" enum="Opcode">
			Sets [member BlipKitTrack.volume] to its argument, from 0 to 1.
		</constant>
		<constant name="OP_MASTER_VOLUME" value="6" enum="Opcode">
			Sets [member BlipKitTrack.master_volume] to its argument, from 0 to 1.
		</constant>
		<constant name="OP_PANNING" value="7" enum="Opcode">
			Sets [member BlipKitTrack.panning] to its argument, from -1 to 1.
		</constant>
		<constant name="OP_WAVEFORM" value="8" enum="Opcode">
			Sets [member BlipKitTrack.waveform] to its argument, from [constant BlipKitTrack.WAVEFORM_SQUARE] to [constant BlipKitTrack.WAVEFORM_SINE].
		</constant>
		<constant name="OP_DUTY_CYCLE" value="9" enum="Opcode">
			Sets [member BlipKitTrack.duty_cycle] to its argument, from 1 to 15.
		</constant>
		<constant name="OP_PITCH" value="10" enum="Opcode">
			Sets [member BlipKitTrack.pitch] to its argument, in semitones.
		</constant>
		<constant name="OP_PHASE_WRAP" value="11" enum="Opcode">
			Sets [member BlipKitTrack.phase_wrap] to its argument, up to 255.
		</constant>
		<constant name="OP_PORTAMENTO" value="12" enum="Opcode">
			Sets [member BlipKitTrack.portamento]. Its argument is in steps, and may be a fraction.
		</constant>
		<constant name="OP_VIBRATO" value="13" enum="Opcode">
			Calls [method BlipKitTrack.set_vibrato]. Its three arguments are a quarter of the cycle in steps, the depth in semitones, and the slide in steps.
		</constant>
		<constant name="OP_TREMOLO" value="14" enum="Opcode">
			Calls [method BlipKitTrack.set_tremolo]. Its three arguments are the time of the fall in steps, the depth from 0 to 1, and the slide in steps.
		</constant>
		<constant name="OP_VOLUME_SLIDE" value="15" enum="Opcode">
			Sets [member BlipKitTrack.volume_slide]. Its argument is in steps, and may be a fraction.
		</constant>
		<constant name="OP_PANNING_SLIDE" value="16" enum="Opcode">
			Sets [member BlipKitTrack.panning_slide]. Its argument is in steps, and may be a fraction.
		</constant>
		<constant name="OP_EFFECT_DIV" value="17" enum="Opcode">
			Sets [member BlipKitTrack.effect_divider] to its argument, up to 65535 ticks.
		</constant>
		<constant name="OP_ARPEGGIO" value="18" enum="Opcode">
			Sets [member BlipKitTrack.arpeggio] to its argument, any array of numbers.
		</constant>
		<constant name="OP_ARPEGGIO_DIV" value="19" enum="Opcode">
			Sets [member BlipKitTrack.arpeggio_divider] to its argument, up to 65535 ticks.
		</constant>
		<constant name="OP_TICK" value="20" enum="Opcode">
			Waits as many ticks as its argument says, up to 65535. 0 adds no instruction.
		</constant>
		<constant name="OP_STEP" value="21" enum="Opcode">
			Waits as many whole steps as its argument says, up to 65535. 0 adds no instruction.
		</constant>
		<constant name="OP_STEP_TICKS" value="22" enum="Opcode">
			Sets [member BlipKitInterpreter.step_ticks] to its argument, from 1 to 65535.
		</constant>
		<constant name="OP_DELAY_TICK" value="23" enum="Opcode">
			Puts off the instructions after it by as many ticks as its argument says, and takes that time out of the next wait, so the beat is kept. Delays add up, and are cut short at the end of that wait.
		</constant>
		<constant name="OP_DELAY_STEP" value="24" enum="Opcode">
			As [constant OP_DELAY_TICK], but in steps, which may be a fraction.
		</constant>
		<constant name="OP_JUMP" value="25" enum="Opcode">
			Goes on at the label that its argument names. A loop must hold a wait.
		</constant>
		<constant name="OP_CALL" value="26" enum="Opcode">
			Runs the code at the label that its argument names, up to an [constant OP_RETURN]. Calls nest [constant BlipKitInterpreter.STACK_SIZE_MAX] deep.
		</constant>
		<constant name="OP_RETURN" value="27" enum="Opcode">
			Goes on after the last [constant OP_CALL]. It takes no argument.
		</constant>
		<constant name="OP_RESET" value="28" enum="Opcode">
			Calls [method BlipKitTrack.reset]. It takes no argument.
		</constant>
		<constant name="OP_INSTRUMENT" value="29" enum="Opcode">
			Sets [member BlipKitTrack.instrument] from the slot that its argument names; see [method BlipKitInterpreter.set_instrument]. An empty slot removes the instrument.
		</constant>
		<constant name="OP_INSTRUMENT_DIV" value="30" enum="Opcode">
			Sets [member BlipKitTrack.instrument_divider] to its argument, up to 65535 ticks.
		</constant>
		<constant name="OP_CUSTOM_WAVEFORM" value="31" enum="Opcode">
			Sets [member BlipKitTrack.custom_waveform] from the slot that its argument names; see [method BlipKitInterpreter.set_waveform]. An empty slot gives the square.
		</constant>
		<constant name="OP_SAMPLE" value="32" enum="Opcode">
			Sets [member BlipKitTrack.sample] from the slot that its argument names; see [method BlipKitInterpreter.set_sample]. An empty slot gives the square.
		</constant>
		<constant name="OP_SAMPLE_PITCH" value="33" enum="Opcode">
			Sets [member BlipKitTrack.sample_pitch] to its argument, in semitones.
		</constant>
		<constant name="OP_FM_PATCH" value="34" enum="Opcode">
			Sets [member BlipKitTrack.fm_patch] from the slot that its argument names; see [method BlipKitInterpreter.set_fm_patch]. An empty slot gives the square.
		</constant>
		<constant name="OP_FILTER_MODE" value="35" enum="Opcode">
			Sets [member BlipKitTrack.filter_mode] to its argument.
		</constant>
		<constant name="OP_FILTER_CUTOFF" value="36" enum="Opcode">
			Sets [member BlipKitTrack.filter_cutoff] to its argument, in Hz.
		</constant>
		<constant name="OP_FILTER_RESONANCE" value="37" enum="Opcode">
			Sets [member BlipKitTrack.filter_resonance] to its argument.
		</constant>
		<constant name="OP_FILTER_SLIDE" value="38" enum="Opcode">
			Sets [member BlipKitTrack.filter_slide] to its argument, in steps.
		</constant>
		<constant name="OP_FILTER_ENVELOPE" value="39" enum="Opcode">
			Calls [method BlipKitTrack.set_filter_envelope]. Its argument is an array of that method's five numbers, with the times in steps.
		</constant>
		<constant name="OK" value="0" enum="Error">
			The call succeeded.
		</constant>
		<constant name="ERR_INVALID_STATE" value="1" enum="Error">
			The assembler has compiled or failed and needs [method clear], or the code has grown past 16 MiB.
		</constant>
		<constant name="ERR_INVALID_OPCODE" value="2" enum="Error">
			The opcode is no [enum Opcode].
		</constant>
		<constant name="ERR_INVALID_ARGUMENT" value="3" enum="Error">
			An argument is missing, one too many, of the wrong type, NaN, or no valid slot or waveform.
		</constant>
		<constant name="ERR_DUPLICATE_LABEL" value="4" enum="Error">
			The label is already defined.
		</constant>
		<constant name="ERR_UNDEFINED_LABEL" value="5" enum="Error">
			A jump or a call names a label that was never defined.
		</constant>
		<constant name="ERR_INVALID_LABEL" value="6" enum="Error">
			The label is empty or longer than 255 bytes, or there are more than 65535 labels.
		</constant>
	</constants>
</class>
