package keys

import (
	"strconv"
	"strings"
	"testing"

	"deskglyph/internal/desktop/desktoptest"
)

// places gives the X keycodes of a real keyboard, from xkeyboard-config's keycodes/evdev and symbols/inet.
const places = `ctrl=37 rightctrl=105 alt=64 rightalt=108 shift=50 rightshift=62 super=133 rightsuper=134
enter=36 tab=23 space=65 escape=9 backspace=22 delete=119 insert=118 home=110 end=115 pageup=112 pagedown=117
left=113 up=111 right=114 down=116 capslock=66 numlock=77 scrolllock=78 printscreen=107 pause=127 menu=135
numpadplus=86 numpadminus=82 numpadmultiply=63 numpaddivide=106 numpaddecimal=91 numpadenter=104
numpad0=90 numpad1=87 numpad2=88 numpad3=89 numpad4=83 numpad5=84 numpad6=85 numpad7=79 numpad8=80 numpad9=81
playpause=172 nexttrack=171 previoustrack=173 stop=174 mute=121 volumeup=123 volumedown=122 micmute=198
brightnessup=233 brightnessdown=232 1=10 2=11 3=12 4=13 5=14 6=15 7=16 8=17 9=18 0=19
f1=67 f2=68 f3=69 f4=70 f5=71 f6=72 f7=73 f8=74 f9=75 f10=76 f11=95 f12=96
f13=191 f14=192 f15=193 f16=194 f17=195 f18=196 f19=197 f20=198 f21=199 f22=200 f23=201 f24=202`

// usPlaces gives those of the keys that move with the layout.
const usPlaces = ` minus=20 equal=21 comma=59 period=60 slash=61 backslash=51 semicolon=47 apostrophe=48 grave=49
leftbracket=34 rightbracket=35 q=24 w=25 e=26 r=27 t=28 y=29 u=30 i=31 o=32 p=33
a=38 s=39 d=40 f=41 g=42 h=43 j=44 k=45 l=46 z=52 x=53 c=54 v=55 b=56 n=57 m=58`

func TestEveryKeyIsWhereARealKeyboardHasIt(t *testing.T) {
	for name, table := range map[string]string{"us": places + usPlaces, "de": places, "fr": places, "ru,us": places} {
		t.Run(name, func(t *testing.T) {
			layout := openWindow(t, name).layout(t)
			for pair := range strings.FieldsSeq(table) {
				name, number, _ := strings.Cut(pair, "=")
				want, err := strconv.Atoi(number)
				desktoptest.Must(t, err)
				k := chord(t, name).keys()[0]
				if got := placeKey(layout, k); len(got) != 1 || got[0] != code(want) {
					t.Errorf("%s is at %v; want %d", name, got, want)
				}
				if got := int(k.evdev) + evdevOffset; got != want {
					t.Errorf("with no layout, %s is at %d; want %d", name, got, want)
				}
			}
		})
	}
}
