//! The limits are the worst case of two pin-compatible parts: the Siemens DL2416T at 85 C (data book
//! pages 2-27 and 2-28) and the Avago HDLx-2416 (AV02-0662EN, page 9).

use crate::Time;
use crate::rules::Limit;

crate::rules! {
    "dlg2416";
    T_AS: Error "tAS" [Limit::at_least(Time::ns(10))], "Address change to WR fall";
    T_CUS: Error "tCUS" [Limit::at_least(Time::ns(10))], "CU change to WR fall";
    T_CES: Error "tCES", "A module is enabled after WR has fallen";
    T_W: Error "tW" [Limit::at_least(Time::ns(90))], "WR low";
    T_DS: Error "tDS" [Limit::at_least(Time::ns(50))], "Data change to WR rise";
    T_DH: Error "tDH" [Limit::at_least(Time::ns(40))], "WR rise to data change";
    T_AH: Error "tAH" [Limit::at_least(Time::ns(40))], "WR rise to address change";
    T_CUH: Error "tCUH" [Limit::at_least(Time::ns(40))], "WR rise to CU change";
    T_CEH: Error "tCEH", "A module is disabled before WR has risen";
    T_ACC: Error "tACC" [Limit::at_least(Time::ns(140))], "WR fall to the module's next WR fall";
    T_CLR: Error "tCLR" [Limit::at_least(Time::us(1))], "CLR low";
    T_CLR_AVAGO: Error "tCLR-avago" [Limit::at_least(Time::us(10))], "CLR low on an Avago part";
    T_CLRD: Error "tCLRD" [Limit::at_least(Time::us(1))], "CLR rise to WR fall";
    DIMMING_RATE: Warning "dimming-rate" [Limit::at_most(Time::us(400))],
        "BL period when dimming (under 2.5 kHz beats with the internal scan)";
    UNWRITTEN_RAM: Warning "unwritten-ram",
        "A cell on show was never written, or a short clear or an unknown level spoilt it. Power-on contents are unconfirmed";
    WRITE_IN_CLEAR: Note "write-in-clear", "A write is lost because CLR is low";
    CURSOR_DATA: Note "cursor-data", "A cursor write sets some of D6..D1, which Avago parts take as blanking and brightness";
}
