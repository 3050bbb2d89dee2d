"""The tables. A change here needs a migration beside it."""

from datetime import datetime

from sqlalchemy import DateTime, Text, UniqueConstraint
from sqlmodel import Field, SQLModel


class ProjectRow(SQLModel, table=True):
    __tablename__ = "project"

    id: int | None = Field(default=None, primary_key=True)


class RevisionRow(SQLModel, table=True):
    """A whole project file, as it was saved. Revisions are added and never changed."""

    __tablename__ = "revision"
    __table_args__ = (UniqueConstraint("project_id", "number", name="uq_revision_number"),)

    id: int | None = Field(default=None, primary_key=True)
    project_id: int = Field(foreign_key="project.id")
    number: int
    name: str = Field(sa_type=Text)
    text: str = Field(sa_type=Text)
    saved_at: datetime = Field(sa_type=DateTime(timezone=True))


class PriceRow(SQLModel, table=True):
    """The price is decimal text, since SQLite would keep a number as a float."""

    __tablename__ = "price"

    price_list: str = Field(primary_key=True, sa_type=Text)
    resource: str = Field(primary_key=True, sa_type=Text)
    rupiah: str = Field(sa_type=Text)
