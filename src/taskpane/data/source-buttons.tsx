import {
  Button,
  Menu,
  MenuButton,
  MenuGroup,
  MenuGroupHeader,
  MenuItem,
  MenuList,
  MenuPopover,
  MenuTrigger,
} from "@fluentui/react-components";
import { useRef, useState, type ChangeEvent, type ReactElement } from "react";
import { useServices } from "../services";
import { problemOf } from "../problem";
import type { Contents, Source, Workbook } from "../workbook/workbook";
import type { Slot } from "./slot";

function choose(slot: Slot, find: () => Promise<Source>): Promise<void> {
  return slot.runner.run(async (stage) => {
    stage("Asking Excel");
    await slot.takeSource(await find(), stage);
  });
}

function ContentsMenu({ slot, workbook }: { slot: Slot; workbook: Workbook }): ReactElement {
  const [contents, setContents] = useState<Contents>();
  // The menu opens once it has its items, so that the keyboard lands on the first.
  const toggle = (open: boolean): void => {
    if (!open) return setContents(undefined);
    workbook.contents().then(setContents, (error) => slot.runner.update({ problem: problemOf(error) }));
  };
  const group = (title: string, names: string[], find: (name: string) => Promise<Source>) =>
    names.length > 0 && (
      <MenuGroup>
        <MenuGroupHeader>{title}</MenuGroupHeader>
        {names.map((name) => (
          <MenuItem key={name} onClick={() => choose(slot, () => find(name))}>
            {name}
          </MenuItem>
        ))}
      </MenuGroup>
    );
  return (
    <Menu
      open={Boolean(contents)}
      onOpenChange={(_, { open }) => toggle(open)}
      positioning={{ autoSize: true }}
    >
      <MenuTrigger disableButtonEnhancement>
        <MenuButton size="small">Sheet or table</MenuButton>
      </MenuTrigger>
      <MenuPopover>
        <MenuList>
          {group("Sheets", contents?.sheets ?? [], workbook.sheetSource)}
          {group("Tables", contents?.tables.map(({ name }) => name) ?? [], workbook.tableSource)}
        </MenuList>
      </MenuPopover>
    </Menu>
  );
}

/** The ways to choose data: outside Excel, only a file. */
export function SourceButtons({ slot }: { slot: Slot }): ReactElement {
  const { workbook } = useServices();
  const fileInput = useRef<HTMLInputElement>(null);
  const open = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    const file = target.files?.[0];
    if (file) void slot.runner.run((stage) => slot.takeFile(file, stage));
    // So that the same file can be chosen again after it has been mended.
    target.value = "";
  };
  return (
    <div className="actions tight">
      {workbook && (
        <>
          <Button size="small" onClick={() => choose(slot, workbook.selectionSource)}>
            Selection
          </Button>
          <ContentsMenu slot={slot} workbook={workbook} />
        </>
      )}
      <Button size="small" onClick={() => fileInput.current?.click()}>
        CSV file
      </Button>
      <input ref={fileInput} type="file" hidden onChange={open} />
    </div>
  );
}
