// What a view needs at once has a script of its own, which is small and so starts quickly.
import { Figurer } from "./figurer.js";
import { serve } from "./serve.js";
import { Viewer } from "./viewer.js";

serve({ figurer: Figurer, viewer: Viewer });
