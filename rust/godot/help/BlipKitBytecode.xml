<?xml version="1.0" encoding="UTF-8" ?>
<class name="BlipKitBytecode" inherits="Resource">
	<brief_description>
		Compiled instructions for a track, with their public labels.
	</brief_description>
	<description>
		The result of a [BlipKitAssembler], and what a [code].blipc[/code] file loads as. A [BlipKitInterpreter] runs it, and several may share it.
		The bytes are checked when they are loaded. A damaged file still loads, as byte code that is not valid, tells why, and cannot be run.
		[codeblock]
		extends Node


		func _ready() -&gt; void:
			var assembler := BlipKitAssembler.new()
			assembler.put_label("beep", true)
			assembler.put(BlipKitAssembler.OP_ATTACK, BlipKitTrack.NOTE_A_4)
			assembler.put(BlipKitAssembler.OP_STEP, 1)
			assembler.put(BlipKitAssembler.OP_RELEASE)
			assembler.compile()
			ResourceSaver.save(assembler.get_byte_code(), "user://beep.blipc")

			var byte_code: BlipKitBytecode = load("user://beep.blipc")
			for index: int in byte_code.get_label_count():
				print(byte_code.get_label_name(index))
		[/codeblock]
	</description>
	<tutorials>
	</tutorials>
	<methods>
		<method name="find_label">
			<return type="int" />
			<param index="0" name="name" type="String" />
			<description>
				Returns the index of the public label called [param name], or -1.
			</description>
		</method>
		<method name="get_byte_array">
			<return type="PackedByteArray" />
			<description>
				Returns all the bytes, as a [code].blipc[/code] file holds them.
			</description>
		</method>
		<method name="get_code_section_offset">
			<return type="int" />
			<description>
				Returns where the instructions begin in [method get_byte_array].
			</description>
		</method>
		<method name="get_code_section_size">
			<return type="int" />
			<description>
				Returns the number of bytes that the instructions take.
			</description>
		</method>
		<method name="get_error_message">
			<return type="String" />
			<description>
				Returns what is wrong with the bytes, or an empty string.
			</description>
		</method>
		<method name="get_label_count">
			<return type="int" />
			<description>
				Returns the number of public labels.
			</description>
		</method>
		<method name="get_label_name">
			<return type="String" />
			<param index="0" name="label_index" type="int" />
			<description>
				Returns the name of the public label at [param label_index].
			</description>
		</method>
		<method name="get_label_position">
			<return type="int" />
			<param index="0" name="label_index" type="int" />
			<description>
				Returns where the public label at [param label_index] points, in bytes from the first instruction.
			</description>
		</method>
		<method name="get_listing">
			<return type="String" />
			<description>
				Returns the code as text for people, with a line for each label and each instruction. The layout may change between releases.
			</description>
		</method>
		<method name="get_state">
			<return type="int" enum="BlipKitBytecode.State" />
			<description>
				Returns whether the bytes are valid, and if not, why.
			</description>
		</method>
		<method name="has_label">
			<return type="bool" />
			<param index="0" name="name" type="String" />
			<description>
				Returns [code]true[/code] if there is a public label called [param name].
			</description>
		</method>
		<method name="is_valid">
			<return type="bool" />
			<description>
				Returns [code]true[/code] if the byte code can be run.
			</description>
		</method>
	</methods>
	<constants>
		<constant name="VERSION" value="0">
			The version of the format that is read and written.
		</constant>
		<constant name="OK" value="0" enum="State">
			The byte code is valid.
		</constant>
		<constant name="ERR_INVALID_BINARY" value="1" enum="State">
			The bytes are damaged, or are no byte code.
		</constant>
		<constant name="ERR_UNSUPPORTED_VERSION" value="2" enum="State">
			The bytes are in another version of the format than [constant VERSION].
		</constant>
	</constants>
</class>
