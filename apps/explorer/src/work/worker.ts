// Everything but the pictures of an archive.
import { ArchiveFinder } from "./archive-finder.js";
import { Reader } from "./reader.js";
import { SeriesFinder } from "./series-finder.js";
import { serve } from "./serve.js";
import { Solver } from "./solver.js";
import { Unpacker } from "./unpacker.js";

serve({ archiveFinder: ArchiveFinder, reader: Reader, seriesFinder: SeriesFinder, solver: Solver, unpacker: Unpacker });
