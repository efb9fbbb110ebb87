// The pictures of an archive have a worker of their own, which is small and so starts at once.
import { serve } from "./serve.js";
import { Viewer } from "./viewer.js";

serve({ viewer: Viewer });
