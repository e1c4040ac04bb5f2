import { Checkbox, Field, Input, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  /** Stands under the field. */
  hint?: string;
  /** Shows on hover, and is read out. */
  help?: string;
  error?: string;
  /** Takes a whole row of the grid of fields. */
  wide?: boolean;
}

export interface Choice<Value extends string = string> {
  value: Value;
  label: string;
}

/** Long enough for any number, date or list, and short enough to be saved in a workbook. */
const MOST_CHARACTERS = 200;

function frame({ label, hint, error, wide }: Omit<FieldProps<unknown>, "onChange">) {
  return { label, hint: error ? undefined : hint, validationMessage: error, className: wide ? "wide" : "" };
}

export function TextField(
  props: FieldProps<string> & { placeholder?: string; disabled?: boolean },
): ReactElement {
  return (
    <Field size="small" {...frame(props)}>
      <Input
        size="medium"
        value={props.value}
        placeholder={props.placeholder}
        title={props.help}
        disabled={props.disabled}
        maxLength={MOST_CHARACTERS}
        autoComplete="off"
        spellCheck={false}
        onChange={(_, { value }) => props.onChange(value)}
      />
    </Field>
  );
}

export function ChoiceField<Value extends string>(
  props: FieldProps<Value> & { choices: readonly Choice<Value>[] },
): ReactElement {
  return (
    <Field size="small" {...frame(props)}>
      <Select
        size="medium"
        title={props.help}
        value={props.value}
        onChange={(_, { value }) => props.onChange(value as Value)}
      >
        {props.choices.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </Select>
    </Field>
  );
}

/** Any number of the choices, kept in the choices' own order. */
export function ChoicesField<Value extends string>({
  label,
  value: chosen,
  choices,
  error,
  onChange,
}: FieldProps<Value[]> & { choices: readonly Choice<Value>[] }): ReactElement {
  const toggle = (toggled: Value): Value[] =>
    choices.map(({ value }) => value).filter((value) => chosen.includes(value) !== (value === toggled));
  return (
    <fieldset className="choices">
      <legend>{label}</legend>
      {choices.map(({ value, label }) => (
        <Checkbox
          key={value}
          label={label}
          checked={chosen.includes(value)}
          onChange={() => onChange(toggle(value))}
        />
      ))}
      {error && (
        <p className="note loss wide" role="alert">
          {error}
        </p>
      )}
    </fieldset>
  );
}
