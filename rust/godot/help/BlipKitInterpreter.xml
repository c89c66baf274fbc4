<?xml version="1.0" encoding="UTF-8" ?>
<class name="BlipKitInterpreter" inherits="RefCounted">
	<brief_description>
		Runs byte code on a track.
	</brief_description>
	<description>
		Keeps a place in a [BlipKitBytecode], and the instruments, waveforms and samples that its instructions pick by slot. Call [method advance] from a divider of the track, and use one interpreter for each track. [AudioStreamBlipKitSong] does all this without a script.
		[codeblock]
		extends AudioStreamPlayer

		var _track := BlipKitTrack.new()
		var _interpreter := BlipKitInterpreter.new()


		func _ready() -&gt; void:
			var assembler := BlipKitAssembler.new()
			assembler.put(BlipKitAssembler.OP_INSTRUMENT, 0)
			for note: int in [BlipKitTrack.NOTE_D_3, BlipKitTrack.NOTE_A_3, BlipKitTrack.NOTE_F_SH_4]:
				assembler.put(BlipKitAssembler.OP_ATTACK, note)
				assembler.put(BlipKitAssembler.OP_STEP, 2)
				assembler.put(BlipKitAssembler.OP_RELEASE)
			assembler.compile()
			_interpreter.set_instrument(0, BlipKitInstrument.create_with_adsr(1, 20, 0.5, 90))
			_interpreter.load_byte_code(assembler.get_byte_code())

			var synth := AudioStreamBlipKit.new()
			_track.add_divider(1, _advance)
			_track.attach(synth)
			stream = synth
			play()


		func _advance() -&gt; int:
			var ticks := _interpreter.advance(_track)
			return ticks if ticks &gt; 0 else -1
		[/codeblock]
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="advance">
			<return type="int" />
			<param index="0" name="track" type="BlipKitTrack" />
			<description>
				Runs instructions on [param track] up to the next wait, and returns that wait in ticks. Returns 0 once the code has ended, and -1 after an error; see [method get_state].
				A divider can return this number as it is. It then keeps running after the end of the code, and plays on after a [method reset].
			</description>
		</method>
		<method name="get_error_message">
			<return type="String" />
			<description>
				Returns the error that stopped the interpreter, or an empty string.
			</description>
		</method>
		<method name="get_fm_patch">
			<return type="BlipKitFMPatch" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns the FM patch in [param slot], or [code]null[/code].
			</description>
		</method>
		<method name="get_instrument">
			<return type="BlipKitInstrument" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns the instrument in [param slot], or [code]null[/code].
			</description>
		</method>
		<method name="get_sample">
			<return type="BlipKitSample" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns the sample in [param slot], or [code]null[/code].
			</description>
		</method>
		<method name="get_state">
			<return type="int" enum="BlipKitInterpreter.State" />
			<description>
				Returns whether the interpreter is running, has finished or has failed.
			</description>
		</method>
		<method name="get_waveform">
			<return type="BlipKitWaveform" />
			<param index="0" name="slot" type="int" />
			<description>
				Returns the waveform in [param slot], or [code]null[/code].
			</description>
		</method>
		<method name="load_byte_code">
			<return type="bool" />
			<param index="0" name="byte_code" type="BlipKitBytecode" />
			<param index="1" name="start_label" type="String" default="&quot;&quot;" />
			<description>
				Starts [param byte_code] at the public label [param start_label], or at its beginning. The slots and [member step_ticks] stay. Logs an error and returns [code]false[/code] if the byte code is not valid or lacks the label.
			</description>
		</method>
		<method name="reset">
			<return type="void" />
			<param index="0" name="start_label" type="String" default="&quot;&quot;" />
			<description>
				Starts the byte code again at the public label [param start_label], or at its beginning, and clears any error. The slots, [member step_ticks] and the track stay as they are.
			</description>
		</method>
		<method name="set_fm_patch">
			<return type="void" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="patch" type="BlipKitFMPatch" />
			<description>
				Puts [param patch] into [param slot], from 0 to 255, for [constant BlipKitAssembler.OP_FM_PATCH]. [code]null[/code] empties the slot.
			</description>
		</method>
		<method name="set_instrument">
			<return type="void" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="instrument" type="BlipKitInstrument" />
			<description>
				Puts [param instrument] into [param slot], from 0 to 255, for [constant BlipKitAssembler.OP_INSTRUMENT]. [code]null[/code] empties the slot.
			</description>
		</method>
		<method name="set_sample">
			<return type="void" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="sample" type="BlipKitSample" />
			<description>
				Puts [param sample] into [param slot], from 0 to 255, for [constant BlipKitAssembler.OP_SAMPLE]. [code]null[/code] empties the slot.
			</description>
		</method>
		<method name="set_waveform">
			<return type="void" />
			<param index="0" name="slot" type="int" />
			<param index="1" name="waveform" type="BlipKitWaveform" />
			<description>
				Puts [param waveform] into [param slot], from 0 to 255, for [constant BlipKitAssembler.OP_CUSTOM_WAVEFORM]. [code]null[/code] empties the slot.
			</description>
		</method>
	</methods>
	<members>
		<member name="step_ticks" type="int" setter="set_step_ticks" getter="get_step_ticks" default="24">
			The ticks in a step, from 1 to 65535, which sets the tempo. At 240 ticks a second and four steps to a beat, 24 is 150 beats a minute. [constant BlipKitAssembler.OP_STEP_TICKS] changes it too.
		</member>
	</members>
	<constants>
		<constant name="STACK_SIZE_MAX" value="16">
			How deep calls may nest.
		</constant>
		<constant name="SLOT_COUNT" value="256">
			The number of slots for instruments, and as many for waveforms and for samples.
		</constant>
		<constant name="STEP_TICKS_DEFAULT" value="24">
			The [member step_ticks] of a new interpreter.
		</constant>
		<constant name="OK_RUNNING" value="0" enum="State">
			There is more code to run.
		</constant>
		<constant name="OK_FINISHED" value="1" enum="State">
			The code has ended, or none is loaded.
		</constant>
		<constant name="ERR_INVALID_BINARY" value="2" enum="State">
			The byte code is damaged, or in another version of the format.
		</constant>
		<constant name="ERR_INVALID_OPCODE" value="3" enum="State">
			The byte code holds an unknown instruction.
		</constant>
		<constant name="ERR_INVALID_LABEL" value="4" enum="State">
			The start label is no public label of the byte code.
		</constant>
		<constant name="ERR_STACK_OVERFLOW" value="5" enum="State">
			Calls nested deeper than [constant STACK_SIZE_MAX].
		</constant>
		<constant name="ERR_STACK_UNDERFLOW" value="6" enum="State">
			An [constant BlipKitAssembler.OP_RETURN] had no call to return from.
		</constant>
		<constant name="ERR_ENDLESS_LOOP" value="7" enum="State">
			65536 instructions ran without a wait.
		</constant>
	</constants>
</class>
