-- A dump of a database at schema 0001. Later versions must open it as it is: never edit it.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE price (
	price_list TEXT NOT NULL, 
	resource TEXT NOT NULL, 
	rupiah TEXT NOT NULL, 
	PRIMARY KEY (price_list, resource)
);
INSERT INTO "price" VALUES('Daerah 2027','cement','1450.50');
CREATE TABLE project (
	id INTEGER NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "project" VALUES(1);
CREATE TABLE revision (
	id INTEGER NOT NULL, 
	project_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	text TEXT NOT NULL, 
	saved_at DATETIME NOT NULL, 
	PRIMARY KEY (id), 
	CONSTRAINT uq_revision_number UNIQUE (project_id, number), 
	FOREIGN KEY(project_id) REFERENCES project (id)
);
INSERT INTO "revision" VALUES(1,1,1,'Pos Jaga','# A Bestek project. docs/project-file.md lists every key.
# A place is x axes, a slash and y axes: B/2 is a point, A:C/2 a line, A:C/1:3 an area.
# Where entries overlap, the later one holds.
format = 1

[project]
name = "Pos Jaga"

[building]
use = "office"

[site]
ss_g = 0.6
s1_g = 0.25
# soil = "SD"  # shown as assumed until you give it
# bearing_kpa = 200  # shown as assumed until you give it
# founding_depth_m = 1.5  # shown as assumed until you give it

[materials]
fc_mpa = 25
fy_mpa = 420

[grid]
bays_x_m = [3]
bays_y_m = [3]

[[storeys]]
name = "1"
height_m = 3.2

# An empty type is designed. Whatever you give is kept and checked, as in
# K1 = { b_mm = 500, h_mm = 500, bars = "12D19" }
[column_types]
K1 = {}  # outer columns, storeys 1

[footing_types]
F1 = {}  # corner columns

[beam_types]
SL1 = {}  # tie beams, 3 m along x
SL2 = {}  # tie beams, 3 m along y
RB1 = {}  # roof, 3 m along x
RB2 = {}  # roof, 3 m along y

[slab_types]
S1 = {}  # roof

[opening_types]
P1 = { kind = "door", width_m = 1.6, height_m = 2.0 }
J1 = { kind = "window", width_m = 1.5, height_m = 1.4 }

[[columns]]
type = "K1"
at = "A:B/1:2"
storeys = "1"

[[footings]]
type = "F1"
at = ["A/1", "A/2", "B/1", "B/2"]

[[beams]]
type = "SL1"
at = "A:B/1:2"
along = "x"
floors = "1"

[[beams]]
type = "SL2"
at = "A:B/1:2"
along = "y"
floors = "1"

[[beams]]
type = "RB1"
at = "A:B/1:2"
along = "x"
floors = "roof"

[[beams]]
type = "RB2"
at = "A:B/1:2"
along = "y"
floors = "roof"

[[slabs]]
type = "S1"
at = "A:B/1:2"
floors = "roof"

# An area gives the walls round it. Add the inner walls as lines.
[[walls]]
at = "A:B/1:2"
storeys = "1"
masonry = "half-brick"

[[openings]]
type = "J1"
at = ["A:B/1", "A:B/2", "A/1:2", "B/1:2"]
storeys = "1"
per_bay = 1

[[openings]]
type = "P1"
at = "A:B/1"
storeys = "1"

[[rooms]]
name = "Ruang"
at = "A:B/1:2"
storeys = "1"
use = "office"
floor = "ceramic"

[pricing]
ahsp = "SE 47/2026"
base_prices = "starter-2026"  # illustrative; your own go under [prices]
overhead_percent = 10
ppn_percent = 11

[prices]
# cement = 1450
','2026-12-20 01:13:43.064652');
INSERT INTO "revision" VALUES(2,1,2,'Pos Jaga','# A Bestek project. docs/project-file.md lists every key.
# A place is x axes, a slash and y axes: B/2 is a point, A:C/2 a line, A:C/1:3 an area.
# Where entries overlap, the later one holds.
format = 1

[project]
name = "Pos Jaga"

[building]
use = "office"

[site]
ss_g = 0.6
s1_g = 0.25
# soil = "SD"  # shown as assumed until you give it
# bearing_kpa = 200  # shown as assumed until you give it
# founding_depth_m = 1.5  # shown as assumed until you give it

[materials]
fc_mpa = 25
fy_mpa = 420

[grid]
bays_x_m = [4]
bays_y_m = [3]

[[storeys]]
name = "1"
height_m = 3.2

# An empty type is designed. Whatever you give is kept and checked, as in
# K1 = { b_mm = 500, h_mm = 500, bars = "12D19" }
[column_types]
K1 = {}  # outer columns, storeys 1

[footing_types]
F1 = {}  # corner columns

[beam_types]
SL1 = {}  # tie beams, 4 m along x
SL2 = {}  # tie beams, 3 m along y
RB1 = {}  # roof, 4 m along x
RB2 = {}  # roof, 3 m along y

[slab_types]
S1 = {}  # roof

[opening_types]
P1 = { kind = "door", width_m = 1.6, height_m = 2.0 }
J1 = { kind = "window", width_m = 1.5, height_m = 1.4 }

[[columns]]
type = "K1"
at = "A:B/1:2"
storeys = "1"

[[footings]]
type = "F1"
at = ["A/1", "A/2", "B/1", "B/2"]

[[beams]]
type = "SL1"
at = "A:B/1:2"
along = "x"
floors = "1"

[[beams]]
type = "SL2"
at = "A:B/1:2"
along = "y"
floors = "1"

[[beams]]
type = "RB1"
at = "A:B/1:2"
along = "x"
floors = "roof"

[[beams]]
type = "RB2"
at = "A:B/1:2"
along = "y"
floors = "roof"

[[slabs]]
type = "S1"
at = "A:B/1:2"
floors = "roof"

# An area gives the walls round it. Add the inner walls as lines.
[[walls]]
at = "A:B/1:2"
storeys = "1"
masonry = "half-brick"

[[openings]]
type = "J1"
at = ["A:B/1", "A:B/2", "A/1:2", "B/1:2"]
storeys = "1"
per_bay = 1

[[openings]]
type = "P1"
at = "A:B/1"
storeys = "1"

[[rooms]]
name = "Ruang"
at = "A:B/1:2"
storeys = "1"
use = "office"
floor = "ceramic"

[pricing]
ahsp = "SE 47/2026"
base_prices = "starter-2026"  # illustrative; your own go under [prices]
overhead_percent = 10
ppn_percent = 11

[prices]
# cement = 1450
','2026-12-20 01:13:43.067192');
COMMIT;
