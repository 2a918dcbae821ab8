"""Note when a posted record was last matched, so that imports can make room for the next."""

import sqlalchemy as sa
from alembic import op

revision = "0020"
down_revision = "0019"


def upgrade() -> None:
    op.add_column("clock", sa.Column("posted_at", sa.DateTime(timezone=True), nullable=True))
