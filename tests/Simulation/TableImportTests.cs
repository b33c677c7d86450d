using System.Text;

namespace QuantumRail.Tests;

public class TableImportTests
{
    private const string Clean = "train,route,run,dwell\n1,北京-Évry,5.5,天津:2;Mill:1.5\n2,Évry-北京,4,Mill:3;天津:1\n";

    [Theory]
    [InlineData("train;route;run;dwell\n1;北京-Évry;5,5;\"天津:2;Mill:1,5\"\n2;Évry-北京;4;Mill:3;天津:1\n")]
    [InlineData(
        "My trains, 2026\n\nTRAIN\tRoute\tRun (min)\tDwell\n\n1\t北京 → Évry\t5.5\t天津：2；Mill：1.5\n\t\t\n2\tévry-北京\t4\tMILL:3;天津:1\n"
    )]
    [InlineData(Clean + "Total,,9.5,\n")]
    [InlineData("train,route,run,dwell\n1,北京-E\u0301vry,5.5,天津:2;Mill:1.5\n2,Évry-北京,4,Mill:3;天津:1\n")]
    [InlineData("Table 2\n1, 北京-Évry, 5.5, 天津:2;Mill:1.5\r\n2, Évry-北京, 4, 天津:1;Mill:3")]
    [InlineData(
        "车次,始发站,终到站,北京-天津,天津,天津-Mill,dwell Mill,run Mill-Évry,notes\n1,北京,Évry,5.5,2,5.5,1.5,5.5,late\n2,Évry,北京,4,1,4,3,4,\n"
    )]
    public void ATableAsPeopleKeepItGivesTheCleanResult(string text)
    {
        Assert.Equal(["北京", "天津", "Mill", "Évry"], Load(Encoding.UTF8.GetBytes(Clean)).Stations.ToArray());
        Assert.All((Encoding[])[Encoding.UTF8, Encoding.Unicode], encoding =>
            Assert.Equal(
                Load(Encoding.UTF8.GetBytes(Clean)).ToJson(),
                Load([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]).ToJson()
            )
        );
    }

    [Fact]
    public void ACodePageHasToBeNamed()
    {
        byte[] bytes = TextFile.Named("gb18030").GetBytes(Clean);
        Check.Refused(() => Load(bytes), "line 2", "`Encoding = ");
        Assert.Equal(Load(Encoding.UTF8.GetBytes(Clean)).ToJson(), Load(bytes, "gb18030").ToJson());
    }

    [Fact]
    public void ThePapersTableIsTheCaseStudy() =>
        Assert.Equal(
            Scenario.CaseStudy.ToJson().Split("\"start\"")[1],
            Scenario.Load(Files.Example("case-study.csv")).ToJson().Split("\"start\"")[1]
        );

    [Fact]
    public void AWorkbookGivesTheCleanResult()
    {
        using var scratch = new Scratch();
        Assert.Equal(
            Load(Encoding.UTF8.GetBytes(Clean)).ToJson(),
            Scenario.Load(scratch.Write("t.xlsx", Workbook(Clean))).ToJson()
        );
    }

    [Theory]
    [InlineData("1,A-C,-5,", "line 2: the running time A-B is \"-5\"")]
    [InlineData("1,A-C,\"1,234\",", "decimal or a thousands separator")]
    [InlineData("1,A-C,5,5,B:2", "line 2: the dwell \"5\" is not a station and its minutes")]
    [InlineData("1,A-C,5,B:2\n1,A-C,5,", "line 3: duplicate id")]
    [InlineData("1,Saint-Denis-Lyon,5,", "does not name two stations")]
    [InlineData("1,Ax-Dx,5,Bx:1\n2,Ax-Dx,5,Cx:1", "`stations`")]
    public void WhatCannotBeReadOneWayIsNamed(string rows, string message) =>
        Check.Refused(() => Load(Encoding.UTF8.GetBytes($"train,route,run,dwell\n{rows}\n")), message);

    [Fact]
    public void AFormulaErrorInAWorkbookIsNoZero()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("t.xlsx", Workbook("train,route,run,B\n1,A-C,5,2\n2,A-C,5,#REF!"));
        Check.Refused(() => TableImport.Load(path), "row 3", "#REF!");
        path = scratch.Write("t.xlsx", Workbook("#N/A\ntrain,route,run\n1,北京-天津,5"));
        Assert.Equal(["北京", "天津"], TableImport.Load(path).Scenario.Stations.ToArray());
    }

    /// <summary>The smallest xlsx that holds some comma-separated text.</summary>
    internal static byte[] Workbook(string csv)
    {
        const string Office = "http://schemas.openxmlformats.org",
            Main = $"xmlns=\"{Office}/spreadsheetml/2006/main\"";
        static string Content(string cell) =>
            cell switch
            {
                [>= '0' and <= '9', ..] => $"><v>{cell}</v>",
                ['#', ..] => $" s=\"0\" t=\"e\"><f>1/0</f><v>{cell}</v>",
                _ => $" t=\"inlineStr\"><is><t>{cell}</t></is>",
            };
        IEnumerable<string> rows = csv.TrimEnd()
            .Split('\n')
            .Select(
                (line, row) =>
                    $"<row r=\"{row + 1}\">"
                    + string.Concat(
                        line.Split(',')
                            .Select((cell, column) => $"<c r=\"{(char)('A' + column)}{row + 1}\"{Content(cell)}</c>")
                    )
                    + "</row>"
            );
        return Make.Zip(
            (
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r=\"{Office}/officeDocument/2006/relationships\"><sheets><sheet name=\"S\" sheetId=\"1\" r:id=\"r1\"/></sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns=\"{Office}/package/2006/relationships\"><Relationship Id=\"r1\" Target=\"worksheets/sheet1.xml\"/></Relationships>"
            ),
            ("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{string.Concat(rows)}</sheetData></worksheet>")
        );
    }

    private static Scenario Load(byte[] bytes, string? encoding = null)
    {
        using var scratch = new Scratch();
        return TableImport.Load(scratch.Write("t.csv", bytes), encoding: encoding).Scenario;
    }
}
