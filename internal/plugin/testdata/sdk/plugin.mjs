// A plugin on Elgato's own SDK, so that the tests hear from a real client. Its bundle is made by "make test-plugins".
import streamDeck, { SingletonAction } from "@elgato/streamdeck";

// Lamp has two states, which flip at each press. It counts the presses in its settings and in the global ones.
class Lamp extends SingletonAction {
	manifestId = "org.deskglyph.sdk.lamp";

	onWillAppear({ action, payload }) {
		return action.setTitle(`${payload.settings.presses ?? 0}`);
	}

	async onKeyUp({ action, payload }) {
		const presses = ((await action.getSettings()).presses ?? 0) + 1;
		const total = ((await streamDeck.settings.getGlobalSettings()).total ?? 0) + 1;
		await streamDeck.settings.setGlobalSettings({ total });
		await action.setSettings({ presses, total, state: payload.state });
		await action.setTitle(`${presses}`);
	}
}

// Fader is a dial with a bar. A press sets it to nothing, and a tap to where the finger was.
class Fader extends SingletonAction {
	manifestId = "org.deskglyph.sdk.fader";
	levels = new Map();

	onWillAppear({ action, payload }) {
		return this.set(action, payload.settings.level ?? 50);
	}

	onDialRotate({ action, payload }) {
		return this.set(action, this.levels.get(action.id) + payload.ticks);
	}

	onDialUp({ action }) {
		return this.set(action, 0);
	}

	onTouchTap({ action, payload }) {
		return this.set(action, payload.hold ? 100 : payload.tapPos[0] / 2);
	}

	async set(action, level) {
		this.levels.set(action.id, level);
		await action.setFeedback({ value: level, indicator: { value: level, bar_fill_c: "#ff0000" } });
		await action.setSettings({ level });
	}
}

streamDeck.actions.registerAction(new Lamp());
streamDeck.actions.registerAction(new Fader());
streamDeck.connect();
