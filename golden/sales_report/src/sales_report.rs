//! Lists the sales of each region, with totals.
//!
//! Translated from `SALES-REPORT` in `sales_report.cob`.

use cobol_rt::prelude::*;

pub static BY_REGION_PAGE: PageLayout = PageLayout::of(12).first_detail(3).last_detail(10).line_by_line();
pub static PAGE_HEADING: ReportGroup = BY_REGION_PAGE.page_heading(&[Line::At(1)]);
pub static SALE_LINE: ReportGroup = BY_REGION_PAGE.detail(&[Line::Plus(1)]);
pub static REGION_FOOTING: ReportGroup = BY_REGION_PAGE.control_footing(&[Line::Plus(1)]).next_group(Line::Plus(1));
pub static FINAL_FOOTING: ReportGroup = BY_REGION_PAGE.control_footing(&[Line::Plus(2)]);

/// `SALE`
#[record]
pub struct Sale {
    #[pic("X(6)")]
    pub region: Text, // REGION
    #[pic("X(10)")]
    pub product: Text, // PRODUCT
    #[pic("9(4)V99")]
    pub amount: Number, // AMOUNT
}

#[record]
pub struct WorkingStorage {
    pub by_region: ByRegion,
}

/// `BY-REGION`
#[record]
pub struct ByRegion {
    pub paper: Paper,
    pub previous_controls: PreviousControls,
    pub current_controls: CurrentControls,
    pub page_heading: PageHeading,
    pub sale_line: SaleLine,
    pub region_footing: RegionFooting,
    pub final_footing: FinalFooting,
}

/// `PREVIOUS-CONTROLS`
#[record]
pub struct PreviousControls {
    #[pic("X(6)")]
    pub region: Text, // REGION
}

/// `CURRENT-CONTROLS`
#[record]
pub struct CurrentControls {
    #[pic("X(6)")]
    pub region: Text, // REGION
}

/// `PAGE-HEADING`
#[record]
pub struct PageHeading {
    #[pic("X(15)", value = "SALES BY REGION")]
    _filler: Text,
    #[pic("X(7)")]
    _filler: Text,
    #[pic("X(4)", value = "PAGE")]
    _filler: Text,
    #[pic("Z9")]
    pub counter: Edited, // PAGE-COUNTER
}

/// `SALE-LINE`
#[record]
pub struct SaleLine {
    pub line: SaleLineLine,
    #[pic("X")]
    #[condition(is_indicated = "Y", when_false = "N")]
    pub indicator: Text, // INDICATOR, IS-INDICATED
}

/// `LINE`
#[record]
pub struct SaleLineLine {
    #[pic("X(6)")]
    pub region: Text, // REGION
    #[pic("X(2)")]
    _filler: Text,
    #[pic("X(10)")]
    pub product: Text, // PRODUCT
    #[pic("X(2)")]
    _filler: Text,
    #[pic("Z,ZZ9.99")]
    pub amount: Edited, // AMOUNT
}

/// A blank line sets each region off from the next.
///
/// `REGION-FOOTING`
#[record]
pub struct RegionFooting {
    pub line: RegionFootingLine,
    #[pic("S9(16)V9(2)", comp)]
    pub subtotal: Number, // SUBTOTAL
}

/// `LINE`
#[record]
pub struct RegionFootingLine {
    #[pic("X(8)")]
    _filler: Text,
    #[pic("X(5)", value = "TOTAL")]
    _filler: Text,
    #[pic("X(6)")]
    _filler: Text,
    #[pic("ZZ,ZZ9.99")]
    pub subtotal: Edited, // SUBTOTAL
}

/// `FINAL-FOOTING`
#[record]
pub struct FinalFooting {
    pub line: FinalFootingLine,
    #[pic("S9(16)V9(2)", comp)]
    pub grand_total: Number, // GRAND-TOTAL
}

/// `LINE`
#[record]
pub struct FinalFootingLine {
    #[pic("X(11)", value = "ALL REGIONS")]
    _filler: Text,
    #[pic("X(7)")]
    _filler: Text,
    #[pic("ZZZ,ZZ9.99")]
    pub grand_total: Edited, // GRAND-TOTAL
}

pub struct SalesReport {
    pub ws: WorkingStorage,
    pub sales_file: LineSequentialFile<Sale>,          // SALES-FILE
    pub print_file: LineSequentialFile<pic!("X(28)")>, // PRINT-FILE
}

impl Default for SalesReport {
    fn default() -> Self {
        Self {
            ws: WorkingStorage::default(),
            sales_file: LineSequentialFile::assign("sales.txt"),
            print_file: LineSequentialFile::assign("report.txt"),
        }
    }
}

/// Runs the program as the main one.
pub fn run() -> Result {
    SalesReport::default().list_sales()
}

impl SalesReport {
    /// `LIST-SALES`
    fn list_sales(&mut self) -> Result {
        self.sales_file.open_input()?;
        self.print_file.open_output()?;
        self.initiate_by_region();
        while !self.sales_file.read()?.at_end() {
            self.generate_sale_line()?;
        }
        self.terminate_by_region()?;
        self.sales_file.close()?;
        self.print_file.close()?;
        stop_run()
    }

    /// `INITIATE-BY-REGION`
    fn initiate_by_region(&mut self) {
        let by_region = &mut self.ws.by_region;
        by_region.paper.initiate(BY_REGION_PAGE);
        by_region.region_footing.subtotal.set(0);
        by_region.final_footing.grand_total.set(0);
        by_region.sale_line.set_indicated();
    }

    /// `GENERATE-SALE-LINE`
    fn generate_sale_line(&mut self) -> Result {
        self.prepare_by_region()?;
        self.ws.by_region.region_footing.subtotal += self.sales_file.record.amount;
        self.print_sale_line()
    }

    /// `PREPARE-BY-REGION`
    fn prepare_by_region(&mut self) -> Result {
        if self.ws.by_region.paper.generate() {
            self.print_page_heading()?;
            self.remember_controls();
        } else {
            if self.ws.by_region.paper.is_used_up(BY_REGION_PAGE) {
                self.turn_page()?;
            }
            if self.sales_file.record.region != self.ws.by_region.previous_controls.region {
                self.break_on_region()?;
            }
        }
        Ok(())
    }

    /// `PRINT-PAGE-HEADING`
    fn print_page_heading(&mut self) -> Result {
        let by_region = &mut self.ws.by_region;
        by_region.paper.advance(PAGE_HEADING, 1);
        by_region.page_heading.counter.set(by_region.paper.page_counter);
        by_region.paper.print(&mut self.print_file, by_region.page_heading)?;
        Ok(())
    }

    /// `REMEMBER-CONTROLS`
    fn remember_controls(&mut self) {
        self.ws.by_region.previous_controls.region.set(self.sales_file.record.region);
    }

    /// `TURN-PAGE`
    fn turn_page(&mut self) -> Result {
        self.ws.by_region.paper.turn(BY_REGION_PAGE);
        self.ws.by_region.sale_line.set_indicated();
        self.print_page_heading()
    }

    /// `BREAK-ON-REGION`
    fn break_on_region(&mut self) -> Result {
        self.recall_previous_controls();
        self.total_region()?;
        self.ws.by_region.paper.leave(REGION_FOOTING);
        self.restore_current_controls();
        self.remember_controls();
        self.ws.by_region.sale_line.set_indicated();
        Ok(())
    }

    /// `TOTAL-REGION`
    fn total_region(&mut self) -> Result {
        self.ws.by_region.final_footing.grand_total += self.ws.by_region.region_footing.subtotal;
        self.print_region_footing()?;
        self.ws.by_region.region_footing.subtotal.set(0);
        Ok(())
    }

    /// `PRINT-REGION-FOOTING`
    fn print_region_footing(&mut self) -> Result {
        if self.ws.by_region.paper.needs_page(REGION_FOOTING, 1) {
            self.turn_page()?;
        }
        let by_region = &mut self.ws.by_region;
        by_region.paper.advance(REGION_FOOTING, 1);
        by_region.region_footing.line.subtotal.set(by_region.region_footing.subtotal);
        by_region.paper.print(&mut self.print_file, by_region.region_footing.line)?;
        Ok(())
    }

    /// `RECALL-PREVIOUS-CONTROLS`
    fn recall_previous_controls(&mut self) {
        self.ws.by_region.current_controls.region.set(self.sales_file.record.region);
        self.sales_file.record.region.set(self.ws.by_region.previous_controls.region);
    }

    /// `RESTORE-CURRENT-CONTROLS`
    fn restore_current_controls(&mut self) {
        self.sales_file.record.region.set(self.ws.by_region.current_controls.region);
    }

    /// `PRINT-SALE-LINE`
    fn print_sale_line(&mut self) -> Result {
        if self.ws.by_region.paper.needs_page(SALE_LINE, 1) {
            self.turn_page()?;
        }
        let by_region = &mut self.ws.by_region;
        by_region.paper.advance(SALE_LINE, 1);
        let sale = &self.sales_file.record;
        if by_region.sale_line.is_indicated() {
            by_region.sale_line.line.region.set(sale.region);
        } else {
            by_region.sale_line.line.region.set(SPACES);
        }
        by_region.sale_line.line.product.set(sale.product);
        by_region.sale_line.line.amount.set(sale.amount);
        by_region.paper.print(&mut self.print_file, by_region.sale_line.line)?;
        by_region.sale_line.clear_indicated();
        Ok(())
    }

    /// `TERMINATE-BY-REGION`
    fn terminate_by_region(&mut self) -> Result {
        if self.ws.by_region.paper.wind_up(BY_REGION_PAGE) {
            self.recall_previous_controls();
            self.total_region()?;
            self.total_final()?;
            self.restore_current_controls();
        }
        self.ws.by_region.paper.terminate(&mut self.print_file, BY_REGION_PAGE)?;
        Ok(())
    }

    /// `TOTAL-FINAL`
    fn total_final(&mut self) -> Result {
        self.print_final_footing()?;
        self.ws.by_region.final_footing.grand_total.set(0);
        Ok(())
    }

    /// `PRINT-FINAL-FOOTING`
    fn print_final_footing(&mut self) -> Result {
        if self.ws.by_region.paper.needs_page(FINAL_FOOTING, 1) {
            self.turn_page()?;
        }
        let by_region = &mut self.ws.by_region;
        by_region.paper.advance(FINAL_FOOTING, 1);
        by_region.final_footing.line.grand_total.set(by_region.final_footing.grand_total);
        by_region.paper.print(&mut self.print_file, by_region.final_footing.line)?;
        Ok(())
    }
}
