namespace Lineup.Core.Files.OrderLists;

/// <summary>Decides which offers are taken, and records all of them.</summary>
internal sealed class OfferTaker(OrderFiles files, SheetSet sheets, Reading reading, Sheet orders)
{
    public bool Remembers => files.Remembers;

    /// <param name="offers">They were made for the line file as it is now.</param>
    /// <param name="basis">A sheet beside the orders that they come from.</param>
    public void Consider(IEnumerable<Offer> offers, Sheet? basis = null)
    {
        var isNew = files.IsNew(orders) || (basis is not null && sheets.Uses(basis));
        List<LineEdit> edits = [];
        foreach (var group in offers.ToList().GroupBy(offer => offer.Group))
        {
            var taken = group.FirstOrDefault(offer => files.Accepted.Contains(offer.Id))
                ?? group.FirstOrDefault(offer => offer.Confidence >= (isNew ? Confidence.Sure : Confidence.Needed));
            reading.Offers.AddRange(group.Select(offer => offer with { IsApplied = ReferenceEquals(offer, taken) }));
            edits.AddRange(taken?.Edits ?? []);
        }
        reading.Line = reading.Line.With(edits);
    }
}
