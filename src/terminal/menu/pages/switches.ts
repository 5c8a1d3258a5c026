import type { InputField } from "../../../emu/inputs.ts";
import type { Session } from "../../../host/session/session.ts";
import { saveSettings } from "../../settings/stored.ts";
import { type Item, Page, RULE } from "../page.ts";
import { menuOf } from "../state.ts";

const TITLES = { DIPSWITCH: "DIP Switches", CONFIG: "Machine Configuration" };
const HINTS = [
  { key: "Left Right", label: "change" },
  { key: "Del", label: "default" },
];

function row(session: Session, field: InputField): Item {
  const { settings = [] } = field.options;
  const index = settings.findIndex(([, value]) => value === field.setting);
  const setTo = (value: number | undefined) => (): void => {
    field.setting = value ?? field.setting;
    saveSettings(session);
  };
  return {
    label: field.name,
    value: settings[index]?.[0] ?? "Invalid",
    arrows: { left: index > 0, right: index < settings.length - 1 },
    marked: field.setting !== field.defaultValue,
    on: {
      left: setTo(settings[index - 1]?.[1]),
      right: setTo(settings[index + 1]?.[1]),
      select: setTo(settings[(index + 1) % settings.length]?.[1]),
      clear: setTo(field.defaultValue),
    },
  };
}

/** A page for each kind of switch that the machine has. */
export function switchesPages(session: Session): Page[] {
  // Most games read their switches only as they start.
  const reset = (): void => {
    menuOf(session).close();
    session.reset("hard");
  };
  return Object.entries(TITLES).flatMap(([type, title]) => {
    const fields = session.machine.inputs.fields.filter((field) => field.type === type);
    const items = (): Item[] => [
      ...fields.map((field) => row(session, field)),
      RULE,
      { label: "Restart the machine", on: { select: reset } },
    ];
    return fields.length > 0 ? [new Page({ title, hints: HINTS, items })] : [];
  });
}
