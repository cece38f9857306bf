import { Component } from "beanwire";

@Component()
export class Audit {}
