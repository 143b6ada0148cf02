package io.heliostream.table;

import java.util.List;

/** A line of a text file or a row of a sheet, numbered from 1. */
record Line(long number, List<String> cells) {

  /** The trimmed cell, or nothing where the line has no such column. */
  String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column).strip() : "";
  }

  /** The trimmed cells that hold anything. */
  List<String> filled() {
    return cells.stream().map(String::strip).filter(cell -> !cell.isEmpty()).toList();
  }

  /** Whether any cell holds a character below the blank, other than a tab. */
  boolean hasControlCharacter() {
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      for (int i = 0; i < cell.length(); i++) {
        if (cell.charAt(i) < ' ' && cell.charAt(i) != '\t') {
          return true;
        }
      }
    }
    return false;
  }

  /** The number of cells up to the last that holds anything. */
  int filledWidth() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isBlank()) {
      width--;
    }
    return width;
  }
}
