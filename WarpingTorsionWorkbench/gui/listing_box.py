"""The tables of results in a task panel."""

from __future__ import annotations

from collections.abc import Sequence

from PySide import QtGui

from ..framework.feature import Listing

_MOST_ROWS_SHOWN = 12


class ListingBox(QtGui.QWidget):
    """One table at a time, chosen from a list."""

    def __init__(self) -> None:
        super().__init__()
        self.listings: Sequence[Listing] = ()
        self.titles, self.table = QtGui.QComboBox(minimumContentsLength=8), QtGui.QTableWidget()
        self.titles.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.titles.activated.connect(lambda _: self._fill())
        self.table.setEditTriggers(QtGui.QAbstractItemView.NoEditTriggers)
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        layout = QtGui.QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.titles)
        layout.addWidget(self.table)

    def load(self, listings: Sequence[Listing]) -> None:
        """Show new tables, and keep to the chosen one."""
        self.setVisible(bool(listings))
        if listings and listings != self.listings:
            chosen, self.listings = self.titles.currentText(), listings
            self.titles.clear()
            self.titles.addItems([each.title for each in listings])
            self.titles.setCurrentIndex(max(self.titles.findText(chosen), 0))
            self._fill()

    def _fill(self) -> None:
        _, header, rows = self.listings[self.titles.currentIndex()]
        self.table.setColumnCount(len(header))
        self.table.setRowCount(len(rows))
        self.table.setHorizontalHeaderLabels(list(header))
        for row, cells in enumerate(rows):
            for column, text in enumerate(cells):
                self.table.setItem(row, column, QtGui.QTableWidgetItem(text))
        self.table.resizeColumnsToContents()
        body = min(len(rows), _MOST_ROWS_SHOWN) * self.table.verticalHeader().defaultSectionSize()
        frame = (
            self.table.horizontalHeader().sizeHint().height()
            + self.table.horizontalScrollBar().sizeHint().height()
        )
        self.table.setFixedHeight(body + frame + 6)
