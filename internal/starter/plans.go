package starter

// All lists the starters.
func All() []Starter { return []Starter{desktop(), streaming(), monitor()} }

func desktop() Starter {
	return Starter{
		Title: "Desktop", Icon: "desktop-windows", Note: "Desktop and media: music, volume, the microphone and everyday shortcuts.",
		dials: "output-dial mic-dial tracks-dial brightness-dial scroll-dial zoom-dial",
		plans: []string{`
			previous play next`, `
			previous play next
			quieter  mic  louder`, `
			previous play    next   clock
			mute     quieter louder mic`, `
			previous play    next   playing|focus clock
			mute     quieter louder mic           output
			copy     paste   undo   screenshot    files`, `
			previous play    next   playing|. output     cpu    memory   clock  network
			mute     quieter louder mic       talk       focus  watch    date   down
			cut      copy    paste  undo      select-all find   save     files  up
			new-tab  close   reopen switch    screenshot dimmer brighter sleep  free`,
		},
	}
}

func streaming() Starter {
	return Starter{
		Title: "Streaming", Icon: "wifi-tethering", Note: "Streaming with OBS: go live, record, mute, and a key for each of your scenes.",
		WantsScenes: true,
		dials:       "obs-dial output-dial tracks-dial brightness-dial mic-dial scroll-dial",
		plans: []string{`
			record obs-mute cough`, `
			stream   record pause
			obs-mute on-air clock`, `
			stream   record pause on-air
			obs-mute cough  mute  clock`, `
			stream   record pause       studio     transition
			obs-mute cough  obs-quieter obs-louder on-air
			mute     play   cpu         watch      clock`, `
			stream   record pause       studio     transition on-air  watch  clock date
			obs-mute cough  obs-quieter obs-louder mute       quieter louder output mic
			previous play   next        playing|.  cpu        memory  up     sleep down
			scene    scene  scene       scene      scene      scene   scene  scene scene`,
		},
	}
}

func monitor() Starter {
	return Starter{
		Title: "Monitor", Icon: "timeline", Note: "A system monitor: the processor, memory, network and time, live.",
		NeedsScreen: true,
		dials:       "output-dial mic-dial tracks-dial brightness-dial scroll-dial zoom-dial",
		plans: []string{`
			cpu  memory temperature|disk|free
			down up     clock`, `
			cpu  memory temperature|free disk|used
			down up     date             clock`, `
			cpu   memory    used  free        temperature|load
			down  up        network disk      uptime
			clock date      watch focus       sleep`, `
			cpu      load memory          used           free disk    uptime temperature|network files
			down     up   network|playing clock          date watch   focus  sleep               dimmer
			previous play next            playing|output mute quieter louder mic                 brighter
			.        .    .               .              .    .       .      .                   .`,
		},
	}
}
