namespace Lineup.Core.Files.Documents;

/// <summary>A later release wrote the document. It is whole, so it must be neither replaced nor given up as damaged.</summary>
internal sealed class NewerDocumentException(string name, int found, int known) : InvalidOperationException(
    $"A newer release of Lineup wrote {name}: it has format {found}, and this release reads up to {known}. Upgrade Lineup.");
