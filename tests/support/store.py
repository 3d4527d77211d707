"""An inbox and its store, for tests of what is loaded."""

from negawatt.common.database import connect
from negawatt.ingest.inbox import Inbox
from negawatt.store.ledger import Ledger
from negawatt.store.migrate import migrate
from support.desk import Desk


class Store(Desk):
    """A workspace with an inbox and a store, and no models."""

    def __init__(self, root):
        super().__init__(root)
        self.workspace.build.mkdir(parents=True)
        self.connection = connect()
        self.connection.execute("attach ':memory:' as store")
        migrate(self.connection)

    @property
    def ledger(self):
        return Ledger.open(self.connection)

    def take_in(self):
        return Inbox(self.workspace, self.connection, self.ledger).take_in(lambda *_: None)

    def counting(self, column="price", feed="nbt_prices"):
        """After an intake, the values of the loads that count. The last wins."""
        self.intake, ledger = self.take_in(), self.ledger
        rows = self.connection.execute(f"select load_id, {column} from store.history.{feed}")
        ranked = [(ledger.precedence[n], value) for n, value in rows.fetchall() if ledger.counts(n)]
        return [value for _, value in sorted(ranked)]
