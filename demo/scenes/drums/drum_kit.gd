extends RefCounted
## A drum is a waveform, a note, and an instrument whose envelopes end by themselves.

const SINE := BlipKitTrack.WAVEFORM_SINE
const TRIANGLE := BlipKitTrack.WAVEFORM_TRIANGLE
const NOISE := BlipKitTrack.WAVEFORM_NOISE
const TOM := preload("res://instruments/tom.tres")

const DRUMS: Dictionary[String, Dictionary] = {
	"kick": {waveform = SINE, note = 7, instrument = preload("res://instruments/kick.tres")},
	"snare": {waveform = NOISE, note = 62, instrument = preload("res://instruments/snare.tres")},
	"hat": {waveform = NOISE, note = 84, instrument = preload("res://instruments/hat.tres")},
	"cymbal": {waveform = NOISE, note = 78, instrument = preload("res://instruments/cymbal.tres")},
	"high_tom": {waveform = TRIANGLE, note = 28, instrument = TOM},
	"low_tom": {waveform = TRIANGLE, note = 21, instrument = TOM},
}
