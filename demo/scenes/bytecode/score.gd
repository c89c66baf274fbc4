extends RefCounted
## "Night Ferry", sixteen bars in D minor, and the chime before it.
##
## A line is a bar and a word is an eighth note: "-" holds the note before, and "." is a rest.

const CHIME := "a3 e4 d4 a4 - - - -"

const MELODY := """
	d4 -  -  a3  d4  e4 f4 -
	f4 -  -  d4  a#3 -  d4 -
	c4 -  -  a3  c4  f4 a4 -
	g4 -  -  -   e4  -  .  .
	d4 -  -  a3  d4  e4 f4 -
	f4 -  -  g4  f4  -  d4 -
	g4 -  -  f4  e4  -  d4 -
	e4 -  -  -   c#4 -  a3 .

	.  f4 g4 a4  a#4 -  a4 f4
	g4 -  -  e4  c4  -  .  .
	.  e4 g4 a4  c5  -  a4 g4
	a4 -  -  f4  d4  -  .  .
	.  g4 a4 a#4 d5  -  -  c5
	a#4 - a4 -   g4  -  e4 -
	f4 -  -  a4  g4  -  f4 -
	e4 -  -  -   -   -  .  .
"""

## Notes joined by "+" are a chord, played as an arpeggio.
const HARMONY := """
	. d3+f3+a3  - . d3+f3+a3  - . d3+f3+a3
	. d3+f3+a#3 - . d3+f3+a#3 - . d3+f3+a#3
	. c3+f3+a3  - . c3+f3+a3  - . c3+f3+a3
	. c3+e3+g3  - . c3+e3+g3  - . c3+e3+g3
	. d3+f3+a3  - . d3+f3+a3  - . d3+f3+a3
	. d3+f3+a#3 - . d3+f3+a#3 - . d3+f3+a#3
	. d3+g3+a#3 - . d3+g3+a#3 - . d3+g3+a#3
	. c#3+e3+a3 - . c#3+e3+a3 - . c#3+e3+g3

	f3+a#3+d4 - - f3+a#3+d4 - - f3+a#3+d4 -
	e3+g3+c4  - - e3+g3+c4  - - e3+g3+c4  -
	e3+a3+c4  - - e3+a3+c4  - - e3+a3+c4  -
	f3+a3+d4  - - f3+a3+d4  - - f3+a3+d4  -
	g3+a#3+d4 - - g3+a#3+d4 - - g3+a#3+d4 -
	g3+a#3+e4 - - g3+a#3+e4 - - g3+c4+e4  -
	f3+a3+c4  - - f3+a3+c4  - - f3+a3+c4  -
	e3+a3+d4  - - -         e3+a3+c#4 - - -
"""

const BASS := """
	d1  - . d1  a1 - d2  a1
	a#0 - . a#0 f1 - a#1 f1
	f1  - . f1  c2 - f1  d1
	c1  - . c1  g1 - c1  c#1
	d1  - . d1  a1 - d2  a1
	a#0 - . a#0 f1 - a#1 a1
	g1  - . g1  d1 - g1  g#1
	a1  - . e1  a0 - a1  a0

	a#0 a#1 a#0 a#1 a#0 a#1 f1 a#1
	c1  c2  c1  c2  c1  c2  g1 c2
	a0  a1  a0  a1  a0  a1  e1 a1
	d1  d2  d1  d2  d1  d2  e1 f1
	g1  g2  g1  g2  g1  d2  a#1 g1
	c1  c2  c1  c2  c1  c2  d1 e1
	f1  f2  f1  f2  f1  c2  a1 f1
	a1  -   e1  -   a0  -   b0 c#1
"""

## Each word names a drum in drum_kit.gd.
const DRUMS := """
	kick hat snare kick  kick hat   snare hat
	kick hat snare kick  kick hat   snare hat
	kick hat snare kick  kick hat   snare hat
	kick hat snare kick  hat  kick  snare snare
	kick hat snare kick  kick hat   snare hat
	kick hat snare kick  kick hat   snare hat
	kick hat snare kick  kick hat   snare hat
	kick hat snare snare high_tom high_tom low_tom low_tom

	cymbal - snare hat   kick kick  snare hat
	kick hat snare hat   kick kick  snare hat
	kick hat snare hat   kick kick  snare hat
	kick hat snare hat   kick snare snare snare
	cymbal - snare hat   kick kick  snare hat
	kick hat snare hat   kick kick  snare hat
	kick hat snare hat   kick kick  snare hat
	cymbal - -     kick  snare snare high_tom low_tom
"""
