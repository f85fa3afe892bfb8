import lift from "./starters/lift.css?raw";
import night from "./starters/night.css?raw";
import readingRoom from "./starters/reading-room.css?raw";

export const STARTERS = [
  { title: "Lift headings and images", css: lift },
  { title: "Reading room", css: readingRoom },
  { title: "Night reading", css: night },
];
