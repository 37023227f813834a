namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// Further headers, as keys: those of SAP, Odoo, ERPNext and Business Central exports, and of the hard rules. Unlike
/// <see cref="HeaderNames"/> they are offered, so that knowing one more never changes how a list is read.
/// </summary>
internal static class ErpHeaders
{
    public static readonly string[] Quantity = Keys(
        "quantity qty orderquantity orderqty totalorderquantity targetquantity targetqty operationquantity gamng "
        + "quantitytoproduce "
        + "productqty qtytomanufacture forquantity inputquantity remainingquantity plannedquantity plannedqty menge "
        + "auftragsmenge "
        + "gesamtmenge sollmenge stuckzahl pieces pcs units amount quantite cantidad volume litres liters");

    public static readonly string[] Line = Keys(
        "line productionline prodline machine machineno workcenter workcentre workcenterno arbpl workstation resource "
        + "assignedline "
        + "plannedline linie fertigungslinie maschine arbeitsplatz ligne linea");

    public static readonly string[] EligibleLines =
        Keys("lines eligiblelines allowedlines possiblelines machines eligiblemachines allowedmachines canrunon runson linien");

    public static readonly string[] Priority = Keys("priority prio orderpriority urgency prioritat priorite prioridad");

    public static readonly string[] Status = Keys("status state systemstatus orderstatus");

    public static readonly string[] ClosedStates =
        Keys("done closed completed finished cancelled canceled stopped teco clsd dlfl dlv tabg abgeschlossen "
            + "storniert erledigt");

    private static readonly string[] Durations = Keys(
        "expectedduration durationexpected plannedduration estimatedduration operationtime expectedtimerequired "
        + "expectedcapacityneed "
        + "totalruntime plannedtime plannedruntime prodtime esttime estimatedtime jobtime fertigungszeit produktionszeit "
        + "maschinenzeit");

    // With a unit of time, as in "Run hrs".
    private static readonly string[] TimedThings =
        Keys("run running machine line production prod process processing planned est estimated std standard work job total");

    /// <summary>
    /// In tiers, the likeliest first. A planned start is last week's plan as often as it is a release, so it is not sure.
    /// </summary>
    public static (string[] Keys, bool IsSure)[] OfField(string name) => Header.KeyOf(name) switch
    {
        "id" =>
        [
            Sure("aufnr prodorder prodorderno processorder plannedorder manufacturingorder mo mono wo wono jobcard "
                + "fertigungsauftrag"),
            Sure("salesorder salesorderno so sono documentno po pono"),
        ],
        "due" =>
        [
            Sure("expecteddeliverydate datedeadline requesteddeliverydate promiseddeliverydate promiseddate promisedate "
                + "requireddate "
                + "requirementdate requirementsdate shipmentdate shippingdate shipby commitmentdate lieferdatum bedarfstermin"),
            Sure("basicfinishdate basicfindate basicfinish basicenddate gltrp eckendtermin eckende"),
            (Keys("scheduledfinish scheduledfinishdate plannedenddate endingdate endingdatetime enddate finishdate"), false),
        ],
        "release" =>
        [
            Sure("earlieststartdate materialavailable materialavailabledate materialavailabilitydate materialready"),
            (Keys("basicstartdate basicstart gstrp eckstarttermin eckstart scheduledstart scheduledstartdate scheduleddate "
                + "plannedstartdate startingdate startingdatetime startdate"), false),
        ],
        "article" or "material" or "product" or "item" or "sku" =>
        [
            Sure("materialnumber material matnr materialnummer itemcode itemtomanufacture productionitem sourceno productcode "
                + "productid partno partnumber"),
        ],
        "volume" => [(Quantity, false)],
        "latestend" => [Sure("mustendby mustfinishby mustbedoneby harddeadline latestend latestfinish spatestesende")],
        "fixedstart" => [Sure("fixedstart fixedstarttime muststartat muststarton festerstart fixstart")],
        "after" => [Sure("after afterorder afterorders afterjob predecessor predecessors dependson blockedby vorganger")],
        "aftergap" => [Sure("aftergap gapafter leastgap mingap minimumgap lag timelag")],
        "pauses" => [Sure("pauses maypause canpause interruptible unterbrechbar")],
        _ => [],
    };

    public static bool IsDuration(Header header) => Durations.Contains(header.Key)
        || (header.TimeUnit is not null && (Durations.Contains(header.Stem) || TimedThings.Contains(header.Stem)
            || header.Stem.Contains("加工时间", StringComparison.Ordinal)));

    private static (string[], bool) Sure(string keys) => (Keys(keys), true);

    private static string[] Keys(string keys) => keys.Split(' ');
}
