using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Tests.Files.Json;

public class SettingsTests
{
    private readonly Faults _faults = new();

    [Theory]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("1,5")]
    [InlineData("11")]
    [InlineData("")]
    public void What_is_no_number_in_range_is_a_fault(string text)
    {
        Assert.Null(With(text).Number("x", 0, 10));
        Assert.Equal($"Found \"{text}\". Give a number from 0 to 10.", Assert.Single(_faults.Listed).Message);
    }

    [Fact]
    public void Good_and_absent_values_are_no_faults()
    {
        Assert.Equal(1.5, With("1.5").Number("x", 0, 10));
        Assert.Equal(-3, With("-3").Whole("x", -5, 5));
        Assert.True(With("").Flag("x"));
        Assert.False(With("False").Flag("x"));
        Assert.Null(With("1").Whole("y", 0, 1));
        Assert.Equal(0, _faults.Count);
    }

    [Theory]
    [InlineData("clasic", "Did you mean \"classic\"?")]
    [InlineData("AUTO", "Did you mean \"auto\"?")]
    [InlineData("annealing", "Use one of: auto, classic.")]
    public void A_wrong_choice_gets_the_nearest_or_all(string text, string fix)
    {
        With(text).Choice("x", ["auto", "classic"]);
        Assert.EndsWith(fix, Assert.Single(_faults.Listed).Message);
    }

    [Fact]
    public void Shortening_never_splits_a_character() => Assert.Equal("ab…", Wording.Shorten("ab🙂c", 3));

    private Settings With(string text) => new(new Dictionary<string, string> { ["x"] = text }, _faults);
}
