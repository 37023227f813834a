using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core;
using Lineup.Core.Files.OrderLists;

namespace Lineup.Functions.Lists;

/// <summary>An entry of a list to choose from, with the changes to the line file that choose it.</summary>
internal sealed record ChoiceView(string Label, bool Chosen, JsonArray Edits)
{
    public static ChoiceView Of(string label, bool isChosen, params IEnumerable<LineEdit> edits) =>
        new(label, isChosen, EditsOf(edits));

    public static JsonArray EditsOf(IEnumerable<LineEdit> edits) => [.. edits.Select(edit => edit.ToJson())];
}

internal sealed record OfferView(string Id, string Text, bool Applied, JsonArray Edits);

internal sealed record QuestionView(string Text, string Place, bool Blocking, IReadOnlyList<ChoiceView> Choices);

/// <summary>What was understood of a planner's files, and each other way to read them.</summary>
internal sealed record Understanding(
    JsonElement Line, JsonObject? Setup, JsonElement? Instance, IReadOnlyDictionary<string, IReadOnlyList<string>>? OwnOrder,
    IReadOnlyList<SheetView> Sheets, ListView? List, IReadOnlyList<OfferView> Offers, IReadOnlyList<QuestionView> Questions,
    IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings, IReadOnlyList<InputError> Errors)
{
    public static Understanding Of(Import import) => new(
        import.Line.Root.Value,
        import.Instance is null ? null : CompleteLine.Of(import),
        import.Instance?.Source,
        import.OwnOrder,
        [.. (import.Sheets?.All ?? []).Where(sheet => sheet.Rows.Count > 0).Select(sheet => SheetView.Of(sheet, import))],
        ListView.Of(import),
        [.. import.Reading.Offers.Select(offer => new OfferView(
            offer.Id, $"{char.ToUpperInvariant(offer.Text[0])}{offer.Text[1..]}.", offer.IsApplied,
            ChoiceView.EditsOf(offer.Edits)))],
        [.. import.Reading.Questions.Select(question => new QuestionView(
            question.Text, question.Place, !question.Choices.Any(choice => choice.IsChosen),
            [.. question.Choices.Select(choice => ChoiceView.Of(choice.Label, choice.IsChosen, choice.Edits))]))],
        import.Reading.Notes,
        import.Instance?.Warnings ?? [],
        import.Errors);
}
