using System.Reflection;
using System.Text.RegularExpressions;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Files.Json;

namespace Lineup.Core.Tests;

public partial class DesignTests
{
    private static readonly string[] Folders =
        ["Model", "Timing", "Checking", "Files", "Solving", "Generating", "Kinds", "Plants", "Replanning", "Batches"];

    [Fact]
    public void Each_folder_uses_only_those_before_it()
    {
        var core = Given.InRepository("core");
        Assert.Equal(Folders.Order(), Directory.GetDirectories(core).Select(Path.GetFileName).Except(["bin", "obj"]).Order());
        var wrong = from folder in Folders
                    from file in Directory.GetFiles(Path.Join(core, folder), "*.cs", SearchOption.AllDirectories)
                    from used in FoldersUsedBy(File.ReadAllText(file))
                    where Array.IndexOf(Folders, used) > Array.IndexOf(Folders, folder)
                        || (folder, used) is ("Checking", "Timing")
                    select $"{Path.GetRelativePath(core, file)} uses {used}";
        Assert.Empty(wrong);
    }

    [Fact]
    public void No_kind_knows_another()
    {
        string[] kinds = Directory.GetDirectories(Given.InRepository("core/Kinds"));
        Assert.Empty(from kind in kinds
                     from file in Directory.GetFiles(kind, "*.cs", SearchOption.AllDirectories)
                     from other in kinds.Except([kind]).Select(Path.GetFileName)
                     where File.ReadAllText(file).Contains($"Kinds.{other}", StringComparison.Ordinal)
                     select $"{file} uses {other}");
    }

    [Fact]
    public void Every_search_and_bound_of_a_line_has_decided_every_feature()
    {
        var all = Enum.GetValues<Features>().Aggregate((one, other) => one | other);
        Type[] methods = [typeof(IBound), typeof(IEvolution), typeof(IBreeder)];
        var declared = typeof(Solver).Assembly.GetTypes()
            .Where(type => type.IsClass && type.Namespace?.Contains("MinSum", StringComparison.Ordinal) == false)
            .Select(type => (Type: type, Supports: type.GetCustomAttribute<SupportsAttribute>()))
            .Where(each => each.Supports is not null || methods.Any(each.Type.IsAssignableTo))
            .ToArray();
        Assert.True(declared.Length > 15);
        Assert.Empty(from each in declared
                     let says = each.Supports ?? new SupportsAttribute()
                     let undecided = all & ~(says.Exact | says.Valid | says.Excluded)
                     let twice = (says.Exact & says.Valid) | (says.Exact & says.Excluded) | (says.Valid & says.Excluded)
                     where (undecided | twice) != Features.None
                     select $"{each.Type.Name} must say once what it makes of {undecided | twice}");
    }

    // By a using or by a qualified name. Only Instance, Solver and Synthetic, beside the folders, put them all together.
    private static IEnumerable<string> FoldersUsedBy(string source) =>
        Reference().Matches(source).Select(match => match.Groups["folder"].Value).Intersect(Folders);

    [GeneratedRegex(@"Lineup\.Core\.(?<folder>\w+)|(?<![\w.])(?<folder>Timing|Checking|Files|Solving|Generating|Kinds|Plants|Replanning|Batches)\.[A-Z]\w+\.[A-Z]")]
    private static partial Regex Reference();
}
