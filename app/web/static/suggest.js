// Offers titles as they are typed in the search box.
import { offerChoices, resultsOf } from "./combobox.js";

for (const input of document.querySelectorAll(".suggesting input")) {
  offerChoices(input, {
    id: "suggestions",
    label: "Titles",
    pauseMs: 80,
    choicesFor: (q) => resultsOf("/api/search/suggestions", { q }),
    clicked(title) {
      input.value = title;
      input.form.requestSubmit();
    },
  });
}
