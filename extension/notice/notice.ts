document.querySelector("p")?.append(new URLSearchParams(location.search).get("reason") ?? "");
